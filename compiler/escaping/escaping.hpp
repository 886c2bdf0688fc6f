// The stage between analysis and optimisation. It works out where each inserted value lands, and
// marks the insertions that a run must treat specially. Coming first, it gives the same program
// whatever is later inlined or folded. A program with no such insertion is left as it is.
#pragma once

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// `is_mode_given`: by --escape, and not by the main file's name.
void prepare_insertions(Unit& unit, bool is_mode_given, Diagnostics& diagnostics);

}  // namespace sennit::compiler
