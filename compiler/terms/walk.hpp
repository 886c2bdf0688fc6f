// Visiting terms without naming every form.
#pragma once

#include <functional>
#include <vector>

#include "compiler/terms/terms.hpp"

namespace sennit::compiler {

// Calls `visit` with each child, in the order in which they run. It may replace a child with one
// that fits the same member. The reference to a pattern or a place is good only during that call.
void for_each_child(Term& term, const std::function<void(Term*&)>& visit);
void for_each_child(const Term& term, const std::function<void(const Term&)>& visit);

// The same for a function's parameters and bodies.
void for_each_child(Function& function, const std::function<void(Term*&)>& visit);

// Calls `visit` with the term and all below it, parents first. It does not enter other functions.
void for_each_term(const Term& term, const std::function<void(const Term&)>& visit);

// Calls `visit` with each function that the term itself makes or names.
void for_each_function_of(const Term& term, const std::function<void(Function&)>& visit);

// Calls `visit` with each expression whose value may be that of `expression`. For
// `let y = f x in if (y > 0) y else 0`, those are `y` and `0`.
void for_each_result(Term*& expression, const std::function<void(Term*&)>& visit);

// Calls `visit` with each part of a generator that is not just control flow: its expressions,
// spreads and statements. For `for (x in xs) if (x > 0) (x, -x)`, those are `x` and `-x`.
void for_each_leaf(Term*& generator, const std::function<void(Term*&)>& visit);

}  // namespace sennit::compiler
