#include "grammar/peg/numerals.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

namespace sennit::grammar::peg {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

// For a numeral out of range, which from_chars does not say is too large or too small.
bool is_above_one(std::string_view numeral) {
    const std::string_view digits = numeral.substr(0, numeral.find_first_of("eE"));
    const auto point = static_cast<double>(std::min(digits.find('.'), digits.size()));
    const double magnitude = point - static_cast<double>(digits.find_first_not_of("0."));
    if (digits.size() == numeral.size()) return magnitude > 0;
    const std::string_view exponent = numeral.substr(digits.size() + 1);
    const double shift = decimal_value(exponent.substr(exponent.find_first_not_of("+-")));
    return magnitude + (exponent[0] == '-' ? -shift : shift) > 0;
}

}  // namespace

double decimal_value(std::string_view numeral) {
    double value = 0;
    const auto result = std::from_chars(numeral.data(), numeral.data() + numeral.size(), value);
    if (result.ec == std::errc{}) return value;
    return is_above_one(numeral) ? infinity : 0;
}

double hex_value(std::string_view digits) {
    double value = infinity;
    std::from_chars(digits.data(), digits.data() + digits.size(), value, std::chars_format::hex);
    return value;
}

}  // namespace sennit::grammar::peg
