// Definitions. These declare the variables, and add the statements that bind them to `into`.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// For `let`, `where` and `{...}`, whose definitions all see each other. Returns the variables.
// A template's `${let x = x + 1}` may also build on the `x` that it hides.
Locals define_recursively(Context& context, Nodes listings, std::vector<Term*>& into,
                          bool builds_on_outer = false);
// For what follows `local`, which sees only what came before.
void define_locally(Context& context, const Node& node, std::vector<Term*>& into);

}  // namespace sennit::compiler
