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

// A piece of `lines`, without its LF or CRLF. There is one at each offset < text.size().
[[gnu::always_inline]] inline Piece next_line(std::string_view text, std::size_t from) noexcept {
    const std::size_t end = find_byte(text, from, '\n');
    const bool is_crlf = end != from && text[end - 1] == '\r' && end != text.size();
    return {{text.data() + from, end - from - (is_crlf ? 1 : 0)}, end + 1};
}

// Whether the bytes at `at` are those of `part`. Both are padded.
[[gnu::always_inline]] inline bool matches_at(const char* at, std::string_view part) noexcept {
    if (part.size() > Chunk::size) return std::memcmp(at, part.data(), part.size()) == 0;
    const std::uint32_t same = (Chunk::load(at) ^ Chunk::load(part.data())).is(0).mask();
    return static_cast<std::size_t>(std::countr_one(same)) >= part.size();
}

}  // namespace sennit::text
