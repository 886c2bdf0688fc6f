// The wording for a phrase that cannot play the role that its place asks for.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

void report_misplaced(const Context& context, const Node& node, Role role);

}  // namespace sennit::compiler
