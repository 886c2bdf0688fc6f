// Patterns. Their variables are made first, since the definitions of a `let` can see each other's.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// Adds the names that the pattern binds, from the left.
void add_pattern_names(const Node& pattern, std::vector<const Node*>& into);
// A variable for each of those names, not yet declared.
Locals create_pattern_variables(Context& context, const Node& pattern);

// `locals` are those of create_pattern_variables. These report their errors, and give a Wildcard.
Pattern* analyse_pattern(Context& context, const Node& pattern, std::span<Local* const> locals);
// For a pattern whose mismatch is an error.
Demand analyse_demand(Context& context, const Node& pattern, std::span<Local* const> locals);

}  // namespace sennit::compiler
