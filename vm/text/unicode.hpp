// What Unicode says about characters: their case, their width, and which are blank or invisible.
#pragma once

#include <cstddef>
#include <string_view>

#include "vm/text/padded.hpp"

namespace sennit::text {

enum class Case { upper, lower };

// The simple mapping, which is one character for one.
char32_t in_case(Case wanted, char32_t code);

// Changes the ASCII letters, and leaves all other bytes.
inline Chunk in_case(Case wanted, Chunk chunk) {
    const Chunk from_a = chunk - Chunk::filled(wanted == Case::upper ? 'a' : 'A');
    return chunk ^ (from_a.is_at_most('z' - 'a') & Chunk::filled('a' ^ 'A'));
}

// A character of two bytes may map to one of three.
constexpr std::size_t max_size_in_case(std::size_t size) {
    return size + size / 2;
}

// Both copy padded text to padded room, and return the end.
inline char* write_ascii_in_case(Case wanted, std::string_view text, char* out) {
    for (std::size_t at = 0; at < text.size(); at += Chunk::size)
        in_case(wanted, Chunk::load(text.data() + at)).store(out + at);
    return out + text.size();
}
char* write_in_case(Case wanted, std::string_view text, char* out);

// The White_Space property.
bool is_space_beyond_ascii(char32_t code);
inline bool is_space(char32_t code) {
    return code < 0x80 ? code == ' ' || (code >= '\t' && code <= '\r')
                       : is_space_beyond_ascii(code);
}

// False for controls, unassigned characters and the like, and for every space but U+0020.
bool is_printable(char32_t code);

// Whether it takes two columns of a terminal, as East Asian characters and most emoji do.
bool is_wide(char32_t code);
// Whether it takes none, as a combining accent does.
bool has_no_width(char32_t code);

// The width that `format` gives a text: two for each wide character, and one for each other.
std::size_t columns_of(std::string_view text);

}  // namespace sennit::text
