// Source to Program: parse, analyse, lower, and load the result through the verifier.
#pragma once

#include "compiler/analysis/unit.hpp"
#include "sennit/compiler.hpp"

namespace sennit::compiler {

// sennit::compile. Tests turn `fold` off, to check that folding changes no result.
Result<Program> compile(std::string_view source, const CompileOptions& options, bool fold);

// The program whose value is `root`, a phrase of `file`. Throws grammar::Failure.
Program build(Compilation& compilation, const File& file, const grammar::Node* root);

}  // namespace sennit::compiler
