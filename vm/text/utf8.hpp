// UTF-8, for the grammars and the VM alike.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace sennit::text {

inline constexpr std::size_t max_encoded_size = 4;

constexpr bool is_scalar(std::uint64_t code) {
    return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

// Reads the character at `at`, in valid UTF-8, and moves past it.
inline char32_t decode(const char*& at) {
    const auto lead = static_cast<unsigned char>(*at++);
    if (lead < 0x80) return lead;
    const int size = std::countl_one(lead);
    char32_t code = lead & (0x7FU >> size);
    for (int i = 1; i < size; ++i) code = code << 6 | (static_cast<unsigned char>(*at++) & 0x3FU);
    return code;
}

constexpr int encoded_size(char32_t code) {
    return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

// Writes a scalar value and returns the end of it.
inline char* encode(char32_t code, char* out) {
    if (code < 0x80) {
        *out = static_cast<char>(code);
        return out + 1;
    }
    const int size = encoded_size(code);
    for (int i = size - 1; i > 0; --i, code >>= 6) out[i] = static_cast<char>(0x80 | (code & 0x3F));
    *out = static_cast<char>(0xF00U >> size | code);
    return out + size;
}

std::string encode(char32_t code);

// The number of bytes before the first that is not ASCII.
std::size_t ascii_prefix(std::string_view bytes);
// The number of bytes before the first sequence that is not valid UTF-8.
std::size_t valid_prefix(std::string_view bytes);
std::size_t count_characters(std::string_view text);
// Where character number `index` starts, or the size of a text that is too short.
std::size_t offset_of_character(std::string_view text, std::size_t index);

}  // namespace sennit::text
