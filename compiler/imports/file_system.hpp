// What imports need to ask of the file system. Paths are UTF-8. file_system_windows.cpp answers on
// Windows, and file_system_standard.cpp everywhere else.
#pragma once

#include <cstdio>
#include <string>

namespace sennit::compiler {

// These three follow links, and are false if the system will not say.
bool is_missing(const std::string& path);
bool is_directory(const std::string& path);
bool is_same_file(const std::string& a, const std::string& b);

// Absolute and normalised, with no links in it. Empty on failure.
std::string real_path(const std::string& path);
// What the symbolic link at `path` says, or empty if there is none. On Windows, which also has
// junctions and short names, this is the real path of any entry that is not spelled that way.
std::string link_target(const std::string& path);

// As std::fopen does, for bytes.
std::FILE* open_to_read(const std::string& path);

}  // namespace sennit::compiler
