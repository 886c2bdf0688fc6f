// Gives a place to each insertion of a program, and decides how much is left to its run.
//
// Each literal is followed from outside any quotes. That is right for one that is inserted there,
// and the run puts right one that is inserted elsewhere (see vm/output/places.cpp). But it holds
// only if each literal that is used as a value closes what it opens. In
//
//     let quote = "'" in "name = $quote$x$quote"
//
// `x` is within quotes that its own literal does not show. A program with such a literal is
// *followed*: its run scans all its output, which is slower and just as exact.
#pragma once

#include "compiler/escaping/modes.hpp"

namespace sennit::compiler {

void place_insertions(Unit& unit, const Modes& modes, Diagnostics& diagnostics);

}  // namespace sennit::compiler
