// What an inserted value becomes in each escape mode.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace sennit::text {

// Bytecode stores these numbers, so new modes go at the end.
enum class Escape : std::uint8_t { none, html, json, shell, sql, csv, url, c };
inline constexpr std::size_t escape_count = 8;

std::string_view name_of(Escape mode);
std::optional<Escape> escape_named(std::string_view name);

// Why `mode` cannot carry `text`, or empty if it can.
std::string_view why_uncarriable(Escape mode, std::string_view text, bool is_number);

// `escape` writes no more than this.
constexpr std::size_t max_escaped_size(std::size_t size) {
    return 6 * size + 4;
}

// Writes one inserted value that the mode can carry, and returns the end of what it wrote.
// `before` is the last byte of the output so far, or a line break at its start.
char* escape(Escape mode, std::string_view text, bool is_number, char before, char* out);

}  // namespace sennit::text
