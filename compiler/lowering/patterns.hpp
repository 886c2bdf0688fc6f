// Pattern matching. A pattern's variables may take over `source`, and keep the registers that it
// allocates for them.
#pragma once

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

void match_pattern(Emitter& code, const Pattern& pattern, Register source, Label& otherwise);
// The same, where nothing reads `source` after a match. Once `[head, rows]` has matched, the list
// in `source` would still hold `rows`, which could then not grow in place, so this lets go of it.
void match_last_use(Emitter& code, const Pattern& pattern, Register source, Label& otherwise);
// A last use, in which a mismatch is an error.
void match_demand(Emitter& code, const Demand& demand, Register source);
void lower_bind(Emitter& code, const Bind& bind);

}  // namespace sennit::compiler
