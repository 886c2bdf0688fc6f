// Pattern matching. A pattern's variables may take over `source`, and keep the registers that it
// allocates for them.
#pragma once

#include "compiler/lowering/emitter.hpp"

namespace sennit::compiler {

void match_pattern(Emitter& code, const Pattern& pattern, Register source, Label& otherwise);
// A mismatch is an error.
void match_demand(Emitter& code, const Demand& demand, Register source);

// After `[head, rows]` has matched, the list in `source` still holds `rows`, which could therefore
// not grow in place. This lets go of the list.
void release_if_taken_apart(Emitter& code, const Pattern& matched, Register source);

}  // namespace sennit::compiler
