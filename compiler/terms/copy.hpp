// Copies of terms, for a pass that needs one in two places.
#pragma once

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// The copy has new variables for those that the term binds. The term must make no function.
Term* copy_of(Unit& unit, const Term& term);

}  // namespace sennit::compiler
