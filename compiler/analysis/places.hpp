// What stands left of `:=` or `!`. These report their errors, and still give a place.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// A variable, a part of one, or a list of places.
Place* analyse_place(Context& context, const Node& node);
// A variable, or a part of one.
VariablePlace* analyse_variable_place(Context& context, const Node& node);

}  // namespace sennit::compiler
