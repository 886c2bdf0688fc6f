// The ways in which finished output can take the place of a file, and whether it needs to.
// Failures throw std::system_error.
#pragma once

#include <string>
#include <string_view>

#include "compiler/cli/system/descriptor.hpp"

namespace sennit::cli {

// Renames the open file `fresh`, which is at `path`, to `target`. False if that would change more
// than the contents of an old file there, or is refused: then it has to be written in place.
bool try_rename(const Descriptor& fresh, const std::string& path, const std::string& target);

// Makes the contents of the file at `target` those of `fresh`. Room is reserved first and signals
// wait until the end, so only a failing disk or a forced kill leaves a mixture.
void overwrite(const Descriptor& fresh, const std::string& target);

// Makes a file, with the permissions of the one at `model` unless that is empty.
void write_new_file(const std::string& path, std::string_view bytes, const std::string& model);

// Whether the file at `path` can be read, and holds just these bytes, or those of an open file.
bool holds_bytes(const std::string& path, std::string_view bytes);
bool holds_same_as(const std::string& path, const Descriptor& file);

}  // namespace sennit::cli
