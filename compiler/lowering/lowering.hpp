// Lowering turns terms into register code, and writes the bytecode file. It chooses instructions
// for the terms that it is given, and changes none of them.
#pragma once

#include "compiler/lowering/builder.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// Gives `builder` the whole program.
void lower(Unit& unit, const CompileOptions& options, Builder& builder);

}  // namespace sennit::compiler
