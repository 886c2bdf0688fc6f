// The Curv dialect, and templates: files that are the body of one Curv literal.
#pragma once

#include "grammar/dialect.hpp"

namespace sennit::grammar::curv {

const Node* parse_script(const Source& source, const ParseOptions& options, Arena& arena);
const Node* parse_template(const Source& source, const ParseOptions& options, Arena& arena);

}  // namespace sennit::grammar::curv
