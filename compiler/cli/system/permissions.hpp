// Giving a new file the place of an old one.
#pragma once

#include <string>

#include "compiler/cli/system/descriptor.hpp"

namespace sennit::cli {

// Completes what Descriptor::create began: gives `fresh` the owner, group, mode, access control
// list and other attributes of the file at `model`, as far as the system has them. False if any
// could not be carried over. Then `fresh` gives its group no access, since that might be more than
// it had.
bool copy_permissions(const std::string& model, const Descriptor& fresh);

// Whether the file has other hard links.
bool has_other_names(const std::string& path);

// Within one file system, and in one step.
void rename_over(const std::string& from, const std::string& to);

}  // namespace sennit::cli
