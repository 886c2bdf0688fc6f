// The FOL dialect: its character, string and boolean literals, `var` and `assert`.
#pragma once

#include "grammar/dialect.hpp"

namespace sennit::grammar::fol {

const Node* parse_script(const Source& source, const ParseOptions& options, Arena& arena);

inline constexpr std::string_view support = R"curv({
require_equal [a, b] = a == b || error "assertion failed: $(a) is not equal to $(b)";

show x =
    if (is_string x || is_bool x || is_num x) x
    else error "FOL prints text, booleans and numbers, and this input is none of them";
})curv";

}  // namespace sennit::grammar::fol
