// Calls of the built-ins that only read their arguments. The commonest have instructions of their
// own.
#pragma once

#include "compiler/lowering/sink.hpp"

namespace sennit::compiler {

void lower_builtin_call(Emitter& code, const BuiltinCall& call, Register target);
// For one that can_write.
void write_builtin_call(Emitter& code, const BuiltinCall& call, Sink& text);

// Whether it is a test that jump_if_builtin can make without its value.
bool has_own_jump(const BuiltinCall& call);
void jump_if_builtin(Emitter& code, const BuiltinCall& call, bool wanted, Label& target);
// For `is_num` and its like, the set of vm::Kind that pass. For any other, 0.
Word kinds_tested_by(const Builtin& builtin);

}  // namespace sennit::compiler
