// Generators and statements. Within a literal, every loop, branch, nested literal and call writes
// straight to the output: there is no list of pieces, and no string in between.
#pragma once

#include "compiler/lowering/sink.hpp"

namespace sennit::compiler {

// An expression is a generator of one value.
void lower_generator(Emitter& code, const Term& term, Sink& sink);
void lower_generators(Emitter& code, Terms terms, Sink& sink);
void lower_statements(Emitter& code, Terms statements);

// Opens a capture and writes `parts` to it. The caller emits what ends it.
void capture_text(Emitter& code, const Origin& origin, Terms parts);

}  // namespace sennit::compiler
