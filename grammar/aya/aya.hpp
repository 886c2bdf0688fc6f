// The Aya dialect: its characters and strings, and a postfix language around them.
#pragma once

#include "grammar/dialect.hpp"

namespace sennit::grammar::aya {

const Node* parse_script(const Source& source, const ParseOptions& options, Arena& arena);

// Aya's run-time rules, written in Curv. Three idioms in them need a word:
// - `""` and `[]` differ in Aya, but are equal in Curv. Only to_json tells them apart, so `is_text`
//   asks it.
// - When output is escaped, a printed list must be escaped whole, with its brackets and quotes.
//   `show_stack` passes it through `trim`, whose result is never trusted.
// - Adding 0 turns -0 into 0.
inline constexpr std::string_view support = R"curv({
is_text x = is_char x || (is_string x && (count x > 0 || to_json x != "[]"));
kind x =
    if (is_num x) "a number" else if (is_char x) "a character" else if (is_text x) "a string"
    else if (is_list x) "a list" else if (is_record x) "a record" else "$(x)";

number [operator, x] = if (is_num x) x else error "`$operator` takes numbers, not ${kind x}";
add [a, b] = number ["+", a] + number ["+", b];
subtract [a, b] = number ["-", a] - number ["-", b];
multiply [a, b] = number ["*", a] * number ["*", b];
divide [a, b] = if (number ["/", b] == 0) error "division by zero" else number ["/", a] / b;

catenate [a, b] =
    if (is_list a && is_list b && is_text a == is_text b) a ++ b
    else if (is_text a && is_text b) (if (is_char a) "$a" else a) ++ "$b"
    else error "`K` joins two strings or characters, or two lists, not ${kind a} and ${kind b}";

element [list, i] =
    if (!is_list list) error "`.[]` indexes a list or a string, not ${kind list}"
    else if (number [".[]", i] != floor i) error "the index $i is not a whole number"
    else if (i >= count list || i < -count list)
        error "the index $i is out of range for ${kind list} of length ${count list}"
    else list.[if (i < 0) i + count list else i + 0];

without_zeros digits =
    let last = count digits - 1;
    in if (digits.[last] == #"0") without_zeros (digits.[0 ..< last])
    else if (digits.[last] == #".") digits.[0 ..< last]
    else digits;
rounded x =
    if (x == floor x && abs x <= 2^53) x + 0
    else if (abs x == inf) error "the number is too large to print"
    else
        let digits = without_zeros (format ".8f" x);
            n = parse_num digits + 0;
        in if (n == 0 || "$n" == digits) n else raw digits;

bracketed items = "[ ${for (item in items) "${display item} "}]";
display x =
    if (is_num x) rounded x
    else if (is_char x) "'$x"
    else if (is_text x) "$quot${x >> replace ["\", "\\"] >> replace ["$quot", "\$quot"]}$quot"
    else if (is_list x) bracketed x
    else if (is_bool x) x
    else error "Aya cannot print ${kind x}";

show_stack items = trim (bracketed items);
show x = if (is_text x) x else if (is_list x) show_stack x else display x;
})curv";

}  // namespace sennit::grammar::aya
