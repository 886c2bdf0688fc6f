// What every stage may assume of the terms that it is given.
#pragma once

#include <string>

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// Describes the first of these that does not hold, or is empty:
//
// - No term has two parents, or is Invalid, or is of a form that a stage after `stage` makes.
// - Where one value is needed there is an expression, and a statement gives no values.
// - Each variable is bound once, and before any term of its function uses it.
// - Only a variable's own function assigns it, or takes its value.
std::string broken_invariant(Unit& unit, MadeBy stage);

// In a debug build, ends the process if one is broken. In a release build, does nothing.
void assert_invariants(Unit& unit, MadeBy stage);

}  // namespace sennit::compiler
