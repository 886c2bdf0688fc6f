// The phrases that write a value out: atoms, literals, lists and records.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// A number, character or symbol.
Term* analyse_atom(Context& context, const Node& node);
// A Text if it has no substitutions, and otherwise a Literal.
Term* analyse_literal(Context& context, const Node& node);
// The symbol that a literal names, as in `r."k$i"`.
Term* analyse_name_literal(Context& context, Range range, const Node& literal);
// `[...]`, or the older `(a, b)`.
List* analyse_list(Context& context, const Node& node);
Term* analyse_record(Context& context, const Node& node);
// `name: value`, which is the pair `[#name, value]`.
Term* analyse_field(Context& context, const Node& node);

}  // namespace sennit::compiler
