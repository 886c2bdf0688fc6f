// `for`, `while`, and `...`, which is a loop over what it spreads.
#pragma once

#include "compiler/lowering/sink.hpp"

namespace sennit::compiler {

void lower_for(Emitter& code, const ForLoop& loop, Sink& sink);
void lower_while(Emitter& code, const WhileLoop& loop, Sink& sink);
void lower_spread(Emitter& code, const Spread& spread, Sink& sink);

}  // namespace sennit::compiler
