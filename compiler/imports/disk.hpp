// Imports from the real file system, as the command makes them.
//
// A host's resolver gets each path with its `..` parts cancelled as text, since its files may not
// be on any disk. On a disk that can name the wrong file: if `site/pages` is a symbolic link to
// `../real/pages`, then `site/pages/../c.curv` is `real/c.curv`, and not `site/c.curv`. So when
// the resolver is a DiskResolver, Files finds each path with the functions here.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "sennit/error.hpp"

namespace sennit::compiler {

// Linux's own bound, past which opening a file reports a loop of links.
inline constexpr int most_links = 40;

// A Resolver that reads any file that the process can, and lists those that it is asked for.
struct DiskResolver {
    std::vector<std::string>* paths_read;

    Result<std::string> operator()(const std::string& path) const;
};

// A path to the file that opening `path` would reach, whose only `..` parts are at its start.
// Links stay as they are written, unless a `..` climbs out of one.
std::string resolve_parents(const std::string& path);

// For a walk along a path, which has reached a link to `target`: goes back to where the target
// starts, and puts its parts before the rest.
void step_into_link(const std::string& target, std::string& walked, std::deque<std::string>& rest);

// The file to import: the one that opening `path` would reach, or if only the other exists, the
// one that cancelling its `..` parts as text gives.
std::string locate_on_disk(const std::string& path);

// Whether two paths give one name in one directory, through whatever links.
bool is_same_entry(const std::string& a, const std::string& b);

// A path that leads from `directory` to the file at `path`: `preferred`, if that does.
std::string path_from(const std::string& directory, const std::string& path, std::string preferred);

}  // namespace sennit::compiler
