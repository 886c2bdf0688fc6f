// Files and directories by name.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sennit::cli {

enum class EntryKind : std::uint8_t { missing, regular, directory, other };

// Follows links.
EntryKind kind_of(const std::string& path);
bool can_write(const std::string& path);
// The path itself, on failure.
std::string absolute_path(const std::string& path);
// The file that writing to `path` would reach. Never fails.
std::string follow_final_links(std::string path);
// Where the shell leaves wildcards to the command: the files that match. Otherwise, or if none
// does, the pattern itself.
std::vector<std::string> expand_wildcards(const std::string& pattern);

// False if it is there already.
bool make_directory(const std::string& path);
// Replaces any file at `to`, which may be on another file system.
void move_file(const std::string& from, const std::string& to);
// Keeps a file that is about to be replaced at `backup`. It may or may not stay at `path` too.
void set_aside(const std::string& path, const std::string& backup);

// These ignore failure. The first removes a file or an empty directory.
void remove_entry(const std::string& path) noexcept;
void remove_directory_of_files(const std::string& path) noexcept;

}  // namespace sennit::cli
