// Copies of terms, for a pass that needs one in two places.
#pragma once

#include <unordered_map>

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

using Substitutes = std::unordered_map<const Variable*, const Term*>;

// The copy has new variables for those that the term binds. The term must make no function.
// Each Read of a variable in `substitutes` becomes a copy of its term, which has no children.
Term* copy_of(Unit& unit, const Term& term, const Substitutes& substitutes = {});

}  // namespace sennit::compiler
