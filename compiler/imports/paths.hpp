// Paths as text, in UTF-8. Nothing here looks at a disk.
//
// Bytecode records what these give, so they must agree everywhere. std::filesystem does not: its
// narrow strings have another encoding under MSVC, and MinGW's loses the start of `//server/share`.
#pragma once

#include <deque>
#include <string>
#include <string_view>

namespace sennit::compiler {

// Whether `\` is a slash too, and a path may start with a drive or a network share.
#ifdef _WIN32
inline constexpr bool has_windows_paths = true;
#else
inline constexpr bool has_windows_paths = false;
#endif

// `/`, or on Windows also `C:/`, `C:` or `//server/share/`. Empty for a relative path.
std::string_view root_of(std::string_view path);
// What stands between the slashes after the root.
std::deque<std::string> parts_of(std::string_view path);
// A path is these two together, so the directory has its final slash, or is empty.
std::string directory_of(std::string_view path);
std::string name_of(std::string_view path);
// The directory without its final slash, unless it is a root.
std::string parent_of(std::string_view path);

std::string with_forward_slashes(std::string_view path);
std::string without_final_slash(std::string_view path);
// What `path` names when it is read from within `directory`.
std::string joined(std::string_view directory, std::string_view path);
// With single forward slashes, no `.`, and each `..` cancelled against the name before it.
std::string normalised(std::string_view path);
// The way from `directory` to `path`, which are both normalised. Empty if their roots differ.
std::string way_between(std::string_view directory, std::string_view path);

}  // namespace sennit::compiler
