// Expressions that name a variable or a part of one, such as `r.items.[i]`.
#pragma once

#include <functional>

#include "compiler/terms/usage.hpp"

namespace sennit::compiler {

// The variable that the expression is, or is a part of, provided that evaluating the expression
// twice is safe and gives the same value. Otherwise null.
const Variable* root_of(const Term& expression);

// Whether the expression is sure to read the very place.
bool reads_place(const Term& expression, const VariablePlace& place);

// Whether both are sure to give one value, and to do nothing else. To say no is always safe.
bool is_same_value(const Term* a, const Term* b);

// The TakePart that stands for a chain of selections from a variable.
Term* taken_part(Unit& unit, Term& selection);

// Whether running the term may read or assign the variable, if only to capture it.
bool mentions(const Usage& usage, const Term& term, const Variable& variable);
// The same, leaving out its children.
bool mentions_directly(const Usage& usage, const Term& term, const Variable& variable);

// Calls `visit` with `expression`, and then with each smaller term in it after which nothing more
// of the expression mentions the variable, as far down as a value could be grown in place. For `if
// (c) [1, ...r.a] else r.b`, those are the whole, both branches, and `r.a`.
void for_each_last_use(const Usage& usage, const Variable& variable, Term*& expression,
                       const std::function<void(Term*&)>& visit);

}  // namespace sennit::compiler
