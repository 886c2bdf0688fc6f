// The names that an `include` defines, which must be known when compiling. Most can be read off
// the record's syntax. For the rest, the expression is compiled on its own and run.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// In order, and each once.
std::vector<std::string> included_names(Context& context, const Node& record);

}  // namespace sennit::compiler
