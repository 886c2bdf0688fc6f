// Says what is wrong with JSON that the reader refused, and exactly where.
#pragma once

#include "grammar/source.hpp"

namespace sennit::compiler {

// Throws grammar::Failure for the first fault in `source`.
[[noreturn]] void diagnose_json(const grammar::Source& source);

}  // namespace sennit::compiler
