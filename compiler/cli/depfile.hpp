// The rule that tells Make, Ninja and CMake what the command's outputs depend on.
#pragma once

#include <set>
#include <span>
#include <string>

#include "compiler/cli/options.hpp"

namespace sennit::cli {

// Writes the file of --depfile. `others` are all that was read, apart from the source. Throws
// Exception, as for a path that no spelling can get across to both Make and Ninja.
void write_depfile(const Options& options, std::span<const std::string> targets,
                   const std::set<std::string>& others);

// Throws Exception if writing to `target` would replace `source`.
void refuse_to_overwrite(const std::string& target, const std::string& source);

}  // namespace sennit::cli
