// The code that binds and reads variables, and makes closures. storage.hpp explains where they
// live.
#pragma once

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

// The variable takes over the register.
void bind_variable(Emitter& code, const Variable& variable, Register reg);
void load_variable(Emitter& code, const Variable& variable, Register target);
void take_variable(Emitter& code, const Variable& variable, Register target);
// Empty unless the function reaches the variable as a global.
std::optional<Word> global_of(Emitter& code, const Variable& variable);
// For a variable that the function assigns, which is always in a register.
Register register_of(const Emitter& code, const Variable& variable);

void make_closure(Emitter& code, const Function& function, Register target);
void define_functions(Emitter& code, const DefineFunctions& group);

}  // namespace sennit::compiler
