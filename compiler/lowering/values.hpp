// Expressions whose value is wanted in a register.
#pragma once

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

// `target` is allocated, and holds nothing that the term uses.
void lower_value(Emitter& code, const Term& term, Register target);
// Gives a new register with the term's value.
Register lower_fresh(Emitter& code, const Term& term);
// Gives any register with it. That may be a variable's, so it is only to be read.
Register lower_operand(Emitter& code, const Term& term);

// Whether lower_value may be given the variable's own register, though the term uses the variable.
bool can_compute_in(const Term& term, const Variable& variable);

}  // namespace sennit::compiler
