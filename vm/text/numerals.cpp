#include "vm/text/numerals.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <limits>

#include "vm/text/names.hpp"
#include "vm/text/numbers.hpp"

namespace sennit::text {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

bool is_hex_digit(char byte) {
    return is_digit(byte) || (is_letter(byte) && (byte | 0x20) <= 'f');
}

// Of a decimal numeral that no double can hold: whether it is too large rather than too small.
bool is_huge(std::string_view numeral) {
    constexpr std::int64_t beyond_any_text = std::int64_t{1} << 48;
    std::int64_t magnitude = 0;
    bool significant = false;
    bool in_fraction = false;
    std::size_t at = 0;
    for (; at < numeral.size() && !is_letter(numeral[at]); ++at) {
        significant |= numeral[at] > '0';
        in_fraction |= numeral[at] == '.';
        if (significant != in_fraction) magnitude += significant ? 1 : -1;
    }
    std::int64_t exponent = 0;
    for (const char byte : numeral.substr(at)) {
        if (is_digit(byte)) exponent = std::min(exponent * 10 + (byte - '0'), beyond_any_text);
    }
    return magnitude + (numeral.find('-') == std::string_view::npos ? exponent : -exponent) > 0;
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
    if (text.empty() || (!is_digit(text[0]) && text[0] != '.')) return std::nullopt;
    const bool hex = text.starts_with("0x") || text.starts_with("0X");
    if (hex) {
        text.remove_prefix(2);
        for (const char byte : text) {
            if (!is_hex_digit(byte)) return std::nullopt;
        }
    }
    double number = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, problem] = std::from_chars(
        text.data(), end, number, hex ? std::chars_format::hex : std::chars_format::general);
    if (stop != end || problem == std::errc::invalid_argument) return std::nullopt;
    if (problem == std::errc::result_out_of_range) return hex || is_huge(text) ? infinity : 0;
    return number;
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
