// The ways in which finished output can take the place of a file, and whether it needs to.
#pragma once

#include <sys/stat.h>

#include <string>
#include <string_view>

namespace sennit::cli {

// Prepares the open file `fresh` to be renamed over `path`, whose status is `old`: gives it that
// file's owner, group, mode, access control list and other attributes. False if any could not be
// carried over. Then `fresh` gives its group no access, since that might be more than it had.
bool copy_permissions(const std::string& path, const struct stat& old, int fresh);

// Makes the contents of the open file `to` those of `from`. Room is reserved first and signals
// wait until the end, so only a failing disk or SIGKILL leaves a mixture. False, with errno set,
// on failure.
bool overwrite(int from, int to);

// Makes a file, with the permissions of the one at `model` unless that is empty. False, with errno
// set, on failure.
bool write_new_file(const std::string& path, std::string_view bytes, const std::string& model);

// Whether the file at `path` can be read, and holds just these bytes, or those of an open file.
bool holds_bytes(const std::string& path, std::string_view bytes);
bool holds_same_as(const std::string& path, int file);

}  // namespace sennit::cli
