// The Dada dialect: its string literals, `let` and integer arithmetic.
#pragma once

#include "grammar/dialect.hpp"

namespace sennit::grammar::dada {

const Node* parse_script(const Source& source, const ParseOptions& options, Arena& arena);

// Dada's run-time rules, written in Curv. Its integers are doubles, in which 2^53 + 1 rounds to
// 2^53. So `checked` is told whether the exact result is even: if it is odd, 2^53 is an overflow.
// Adding 0 turns -0 into 0.
inline constexpr std::string_view support = R"curv({
largest = 2^53;
is_even n = mod [n, 2] == 0;
kind x =
    if (is_num x) "$x" else if (is_string x) "a string" else if (is_bool x) "a boolean"
    else if (is_list x) "a list" else if (is_record x) "a record" else "$(x)";
integer x =
    if (is_num x && x == floor x && abs x <= largest) x
    else error "Dada's arithmetic is on integers, not on ${kind x}";
checked [n, even] =
    if (abs n < largest || (abs n == largest && even)) n + 0
    else error "integer overflow: the result is beyond ±2^53";

add [a, b] = checked [integer a + integer b, is_even a == is_even b];
subtract [a, b] = checked [integer a - integer b, is_even a == is_even b];
multiply [a, b] = checked [integer a * integer b, is_even a || is_even b];
divide [a, b] = if (integer b == 0) error "division by zero" else trunc (integer a / b) + 0;

show x =
    if (is_string x || is_num x || is_bool x) x
    else error "Dada cannot print ${kind x}";
})curv";

}  // namespace sennit::grammar::dada
