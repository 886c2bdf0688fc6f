// The values of numerals that a grammar has already matched.
#pragma once

#include <string_view>

namespace sennit::grammar::peg {

// Digits with an optional fraction and exponent, correctly rounded. Too large gives infinity.
double decimal_value(std::string_view numeral);

// One or more hex digits, likewise.
double hex_value(std::string_view digits);

}  // namespace sennit::grammar::peg
