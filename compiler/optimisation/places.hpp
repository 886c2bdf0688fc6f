// Expressions that name a variable or a part of one, such as `r.items.[i]`.
#pragma once

#include <optional>
#include <vector>

#include "compiler/terms/usage.hpp"

namespace sennit::compiler {

// The variable that the expression is, or is a part of, provided that evaluating the expression
// twice is safe and gives the same value. Otherwise null.
const Variable* root_of(const Term& expression);

// Whether the expression is sure to read the very place.
bool reads_place(const Term& expression, const VariablePlace& place);

// For an expression that has a root_of: the way to it from the variable.
std::vector<Selector> path_of(Unit& unit, Term& expression);

// Whether running the term may read or assign the variable, if only to capture it.
bool mentions(const Usage& usage, const Term& term, const Variable& variable);

}  // namespace sennit::compiler
