// What the readers of several formats share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "grammar/ast.hpp"

namespace sennit::compiler {

// Lists and records within each other. It bounds the native stack.
inline constexpr int max_data_nesting = 256;

// A double holds every integer up to this. A larger one arrives as its text.
inline constexpr std::uint64_t largest_exact_integer = std::uint64_t{1} << 53;

inline grammar::Range range_between(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

constexpr bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

constexpr std::string_view without_outer_blanks(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

// From the first byte that is neither a blank nor a line break.
constexpr std::string_view after_space(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
}

}  // namespace sennit::compiler
