// What an inserted value becomes in each escape mode.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "vm/text/padded.hpp"

namespace sennit::text {

// Bytecode stores these numbers, so new modes go at the end.
enum class Escape : std::uint8_t { none, html, json, shell, sql, csv, url, c };

// Whether the mode escapes each character alone, so that a value's escaped form does not depend on
// what is around it, and a number has none.
constexpr bool escapes_by_character(Escape mode) {
    return mode == Escape::html || mode == Escape::json || mode == Escape::url;
}
inline constexpr std::size_t escape_count = 8;

std::string_view name_of(Escape mode);
std::optional<Escape> escape_named(std::string_view name);

// The bytes that HTML or JSON cannot take as they are.
inline Chunk html_specials(Chunk chunk) {
    return chunk.is('&') | chunk.is('<') | chunk.is('>') | chunk.is('"') | chunk.is('\'') |
           chunk.is('\r') | chunk.is('\0');
}
inline Chunk json_specials(Chunk chunk) {
    return chunk.is_at_most(' ' - 1) | chunk.is('"') | chunk.is('\\');
}

// The functions below take padded text: see padded.hpp.

// Why `mode` cannot carry `text`, or empty if it can.
std::string_view why_uncarriable(Escape mode, std::string_view text, bool is_number);

// Whether the mode is one that looks at single bytes, and would change none of these.
[[gnu::always_inline]] inline bool is_unchanged_by(Escape mode, std::string_view text) {
    if (mode == Escape::html) return find_flagged(text, html_specials) >= text.size();
    return mode == Escape::json && find_flagged(text, json_specials) >= text.size();
}

// Escaping touches no more bytes than this.
constexpr std::size_t max_escaped_size(std::size_t size) {
    return 6 * size + 4 + Chunk::size;
}

// Writes one inserted value that the mode can carry, and returns the end of what it wrote.
// `before` is the last byte of the output so far, or a line break at its start.
char* escape(Escape mode, std::string_view text, bool is_number, char before, char* out) noexcept;

// The same for one mode. The first gives null for text with a NUL or a CR, which need more care.
char* try_escape_html(std::string_view text, char* out) noexcept;
char* escape_json(std::string_view text, char* out) noexcept;

}  // namespace sennit::text
