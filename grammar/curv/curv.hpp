// The Curv dialect, and templates: files that are the body of one Curv literal.
#pragma once

#include "grammar/dialect.hpp"

namespace sennit::grammar::curv {

const Node* parse_script(const Source& source, const ParseOptions& options, Arena& arena);
const Node* parse_template(const Source& source, const ParseOptions& options, Arena& arena);

// Whether it is a word, such as `endfor`, that other languages have for a template's `${end}`.
bool is_foreign_end(std::string_view name);

}  // namespace sennit::grammar::curv
