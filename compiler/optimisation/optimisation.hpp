// Rewrites terms into ones that run faster, a pass at a time.
//
// A pass must change nothing that a program can show: its text, what it prints and in what order,
// and which error it stops at, with the same message and place. Only the steps, memory and call
// depth that it takes may differ. The tests run every case with and without the passes, and
// compare.
#pragma once

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

void optimise(Unit& unit);

}  // namespace sennit::compiler
