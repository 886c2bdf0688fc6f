// Assignments. For `r.rows.[0] := x`, the list `rows` is moved out of `r`, changed, and moved back.
// While it is out it has one owner, unless some other variable shares it, so nothing is copied.
#pragma once

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

void lower_assign(Emitter& code, const Assign& assign);
void lower_transform(Emitter& code, const Transform& transform);
void lower_take_part(Emitter& code, const TakePart& part, Register target);

}  // namespace sennit::compiler
