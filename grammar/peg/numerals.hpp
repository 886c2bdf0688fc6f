// For dialects that must not round an integer.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>

namespace sennit::grammar::peg {

// Decimal digits, unless the number is above 2^53, where doubles begin to skip integers.
inline std::optional<double> exact_integer(std::string_view digits) {
    std::uint64_t value = 0;
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (result.ec != std::errc{} || value > std::uint64_t{1} << 53) return std::nullopt;
    return static_cast<double>(value);
}

}  // namespace sennit::grammar::peg
