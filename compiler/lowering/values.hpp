// Expressions whose value is wanted in a register.
#pragma once

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

// `target` is allocated, and holds nothing that the term uses.
void lower_value(Emitter& code, const Term& term, Register target);
void load_symbol(Emitter& code, std::string_view name, Register target);
// Gives a new register with the term's value.
Register lower_fresh(Emitter& code, const Term& term);
// Gives any register with it. That may be a variable's, so it is only to be read.
Register lower_operand(Emitter& code, const Term& term);
// The same, but the caller may take the value from it.
Register lower_spendable(Emitter& code, const Term& term);
// As lower_operand, but a constant or a global needs no register.
Source lower_source(Emitter& code, const Term& term);

// Whether lower_value may be given the variable's own register, though the term uses the variable.
bool can_compute_in(const Term& term, const Variable& variable);

}  // namespace sennit::compiler
