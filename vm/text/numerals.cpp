#include "vm/text/numerals.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "vm/system/decimals.hpp"
#include "vm/text/names.hpp"
#include "vm/text/numbers.hpp"

namespace sennit::text {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// Gives the nearest double. Of the digits that do not fit in 64 bits, it matters only whether all
// are 0, and the last bit stands for that.
std::optional<double> read_hexadecimal(std::string_view digits) {
    if (digits.empty()) return std::nullopt;
    constexpr int beyond_any_double = 1024;
    std::uint64_t bits = 0;
    int bits_dropped = 0;
    for (const char byte : digits) {
        if (!is_digit(byte) && (!is_letter(byte) || (byte | 0x20) > 'f')) return std::nullopt;
        const int digit = is_digit(byte) ? byte - '0' : (byte | 0x20) - 'a' + 10;
        if (bits >> 60 == 0) {
            bits = bits * 16 + digit;
        } else {
            bits |= digit != 0 ? 1 : 0;
            bits_dropped = std::min(bits_dropped + 4, beyond_any_double);
        }
    }
    return std::ldexp(static_cast<double>(bits), bits_dropped);
}

// For the usual numeral: up to 15 digits, perhaps with a point. The digits and the power of ten are
// then both exact as doubles, so their quotient is the nearest double.
std::optional<double> read_short_decimal(std::string_view text) {
    constexpr std::size_t most_digits = 15;
    if (text.empty() || text.size() > most_digits || !is_digit(text[0])) return std::nullopt;
    std::int64_t digits = 0;
    std::size_t at = 0;
    const auto read_digits = [&] {
        while (at != text.size() && is_digit(text[at])) digits = digits * 10 + (text[at++] - '0');
    };
    read_digits();
    if (at == text.size()) return static_cast<double>(digits);
    if (text[at++] != '.') return std::nullopt;
    const auto unit = static_cast<std::int64_t>(powers_of_ten[text.size() - at]);
    read_digits();
    if (at != text.size()) return std::nullopt;
    return static_cast<double>(digits) / static_cast<double>(unit);
}

[[gnu::noinline]] std::optional<double> read_unsigned(std::string_view text) {
    if (text == "inf") return infinity;
    if (text.starts_with("0x") || text.starts_with("0X")) return read_hexadecimal(text.substr(2));
    return system::read_decimal(text);
}

}  // namespace

std::optional<double> read_number(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    if (const auto number = read_short_decimal(text)) return negative ? -*number : *number;
    const std::optional<double> number = read_unsigned(text);
    return number && negative ? -*number : number;
}

}  // namespace sennit::text
