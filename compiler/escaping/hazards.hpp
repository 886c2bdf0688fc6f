// The warnings for places where no escaping is safe.
#pragma once

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/terms/terms.hpp"
#include "vm/text/scanners/region.hpp"

namespace sennit::compiler {

// Does nothing if data is safe in that region.
void warn_of_hazard(text::Escape mode, text::Region region, const File& file, Range value,
                    Diagnostics& diagnostics);
// `fork` is a Conditional or a loop.
void warn_of_fork(const Term& fork, const File& file, Diagnostics& diagnostics);

}  // namespace sennit::compiler
