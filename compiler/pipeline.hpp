// Source to Program: parse, analyse, optimise, lower, and load the result through the verifier.
#pragma once

#include "compiler/analysis/diagnostics.hpp"
#include "sennit/compiler.hpp"

namespace sennit::compiler {

// Only tests turn them off, to check that they change no result.
enum class Optimisations { off, on };

// sennit::compile, with all that it finds added to `diagnostics`. The result has the first error.
// The warnings are among them whatever `options.warnings` is.
Result<Program> compile(std::string_view source, const CompileOptions& options,
                        Diagnostics& diagnostics, Optimisations optimisations = Optimisations::on);

}  // namespace sennit::compiler
