// Expressions whose value is wanted only as text. Most can be written without being held.
#pragma once

#include "compiler/lowering/sink.hpp"

namespace sennit::compiler {

void write_value(Emitter& code, const Expression& value, Sink& text);
void write_placed(Emitter& code, const WritePlaced& placed, Sink& text);
// Those of the literal at `origin`.
void write_parts(Emitter& code, const Origin& origin, Terms parts, Sink& text);

}  // namespace sennit::compiler
