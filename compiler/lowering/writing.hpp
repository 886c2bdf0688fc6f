// Expressions whose value is wanted only as text. Most can be written without being held.
#pragma once

#include "compiler/lowering/sink.hpp"

namespace sennit::compiler {

void write_value(Emitter& code, const Expression& value, Sink& text);

}  // namespace sennit::compiler
