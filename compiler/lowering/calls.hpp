// Calls. The function and its arguments go in a run of registers, the *window*, which becomes the
// start of the callee's own. The result comes back in the first of them.
#pragma once

#include "compiler/lowering/sink.hpp"

namespace sennit::compiler {

// For each of these three, `call` is a Call or a DirectCall.
void lower_call(Emitter& code, const Term& call, Register target);
// The callee writes its result as text.
void lower_writing_call(Emitter& code, const Term& call, Sink& text);
// The callee takes over this function's frame.
void lower_tail_call(Emitter& code, const Term& call);

void lower_consuming_call(Emitter& code, const ConsumingCall& call, Register target);

// Jumps if `predicate` gives false for the value in `subject`.
void jump_unless_satisfies(Emitter& code, const Origin& origin, const Term& predicate,
                           Register subject, Label& otherwise);

}  // namespace sennit::compiler
