// The rule that tells Make, Ninja and CMake what a compiled file depends on.
#pragma once

#include <set>
#include <string>

namespace sennit::cli {

// `source` is `-` for standard input. Throws Exception for a path that no spelling can get across
// to both Make and Ninja.
std::string depfile_text(const std::string& target, const std::string& source,
                         const std::set<std::string>& imports);

}  // namespace sennit::cli
