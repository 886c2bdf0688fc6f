#include "compiler/data/json_number.hpp"

#include <cmath>

#include "vm/text/names.hpp"
#include "vm/text/numerals.hpp"

namespace sennit::compiler {
namespace {

// JSON allows less than text::read_number does. It needs a digit first, no more digits after a
// first 0, no `0x`, and a digit after the point. The rest of the syntax is the same in both.
bool is_spelt_as_json(std::string_view numeral) {
    if (numeral.starts_with('-')) numeral.remove_prefix(1);
    const auto at = [numeral](std::size_t i) { return i < numeral.size() ? numeral[i] : '\0'; };
    std::size_t digits = 0;
    while (text::is_digit(at(digits))) ++digits;
    if (digits == 0 || (digits > 1 && numeral[0] == '0')) return false;
    const char next = at(digits);
    return next == '.' ? text::is_digit(at(digits + 1)) : next != 'x' && next != 'X';
}

}  // namespace

std::optional<double> read_json_number(std::string_view token) {
    if (!is_spelt_as_json(token)) return std::nullopt;
    const std::optional<double> number = text::read_number(token);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

}  // namespace sennit::compiler
