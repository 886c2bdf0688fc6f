// The names of Curv that Sennit leaves out, so that using one gets a better error than "not
// defined".
#pragma once

#include <string_view>

namespace sennit::compiler {

// The part of Curv that `name` belongs to, such as "shapes", or empty.
std::string_view out_of_scope_part(std::string_view name);

}  // namespace sennit::compiler
