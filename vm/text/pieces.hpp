// Finding one text in another, and the pieces that `split` and `lines` give. A match of whole UTF-8
// strings can only start and end between characters, so these compare bytes.
//
// All take padded text (see padded.hpp) and an offset `from` that is at most its size. Walking a
// text from piece to piece takes linear time.
#pragma once

#include <algorithm>
#include <string_view>

#include "vm/text/padded.hpp"

namespace sennit::text {

// The out-of-line halves of what follows.
std::size_t find_distant_byte(std::string_view text, std::size_t from, char byte) noexcept;
std::size_t find_several_bytes(std::string_view text, std::size_t from,
                               std::string_view part) noexcept;

// The offset of the next `byte`, or the size of the text.
[[gnu::always_inline]] inline std::size_t find_byte(std::string_view text, std::size_t from,
                                                    char byte) noexcept {
    const std::uint32_t found = Chunk::load(text.data() + from).is(byte).mask();
    if (found != 0) return std::min(from + std::countr_zero(found), text.size());
    if (from + Chunk::size >= text.size()) return text.size();
    return find_distant_byte(text, from + Chunk::size, byte);
}

// The offset of the next `part`, which is not empty, or the size of the text.
[[gnu::always_inline]] inline std::size_t find_part(std::string_view text, std::size_t from,
                                                    std::string_view part) noexcept {
    return part.size() == 1 ? find_byte(text, from, part[0]) : find_several_bytes(text, from, part);
}

// The same for text that is not padded. It is slower to start.
std::size_t find_in_unpadded(std::string_view text, std::size_t from,
                             std::string_view part) noexcept;

struct Piece {
    std::string_view text;
    std::size_t next;  // Where the piece after it starts.
};

// A piece of `split`, whose separator is not empty. There is another while next <= text.size():
// "a," has "a" at 0 and "" at 2, whose `next` is 3.
[[gnu::always_inline]] inline Piece next_piece(std::string_view text, std::size_t from,
                                               std::string_view separator) noexcept {
    const std::size_t end = find_part(text, from, separator);
    return {{text.data() + from, end - from}, end + separator.size()};
}
[[gnu::always_inline]] inline Piece next_piece(std::string_view text, std::size_t from,
                                               char separator) noexcept {
    const std::size_t end = find_byte(text, from, separator);
    return {{text.data() + from, end - from}, end + 1};
}

// The line whose LF, or the end of the text, is at `end`. The CR of a CRLF is not part of it.
[[gnu::always_inline]] inline std::string_view line_ending_at(std::string_view text,
                                                              std::size_t from, std::size_t end) {
    const bool is_crlf = end != from && text[end - 1] == '\r' && end != text.size();
    return {text.data() + from, end - from - (is_crlf ? 1 : 0)};
}

// A piece of `lines`, without its LF or CRLF. There is one at each offset < text.size().
[[gnu::always_inline]] inline Piece next_line(std::string_view text, std::size_t from) noexcept {
    const std::size_t end = find_byte(text, from, '\n');
    return {line_ending_at(text, from, end), end + 1};
}

// matches_at, for a part of at most `padding` bytes.
[[gnu::always_inline]] inline bool matches_briefly(const char* at, std::string_view part) noexcept {
    const auto same_from = [&](std::size_t offset) {
        const Chunk differences = Chunk::load(at + offset) ^ Chunk::load(part.data() + offset);
        return offset + static_cast<std::size_t>(std::countr_one(differences.is(0).mask()));
    };
    const std::size_t same = same_from(0);
    return same >= part.size() || (same == Chunk::size && same_from(Chunk::size) >= part.size());
}

// Whether the bytes at `at` are those of `part`. Both are padded.
[[gnu::always_inline]] inline bool matches_at(const char* at, std::string_view part) noexcept {
    return part.size() <= padding ? matches_briefly(at, part)
                                  : std::memcmp(at, part.data(), part.size()) == 0;
}

// Copies the text to padded room, with one byte in the place of another, and returns the end.
inline char* replace_byte(std::string_view text, char old, char replacement, char* out) noexcept {
    const Chunk difference = Chunk::filled(static_cast<char>(old ^ replacement));
    for (std::size_t at = 0; at < text.size(); at += Chunk::size) {
        const Chunk chunk = Chunk::load(text.data() + at);
        (chunk ^ (chunk.is(old) & difference)).store(out + at);
    }
    return out + text.size();
}

// Removes the spaces from both ends. False if what is left may still begin or end with a blank.
inline bool trim_spaces(std::string_view& text) noexcept {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    // No other ASCII character above the space is blank.
    const auto is_visible = [](char byte) { return static_cast<signed char>(byte) > ' '; };
    return text.empty() || (is_visible(text.front()) && is_visible(text.back()));
}

}  // namespace sennit::text
