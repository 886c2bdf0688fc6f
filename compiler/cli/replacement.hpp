// The two ways in which finished output can take the place of a file that exists.
#pragma once

#include <sys/stat.h>

#include <string>

namespace sennit::cli {

// Prepares the open file `fresh` to be renamed over `path`, whose status is `old`: gives it that
// file's owner, group, mode, access control list and other attributes. False if any could not be
// carried over. Then `fresh` gives its group no access, since that might be more than it had.
bool copy_permissions(const std::string& path, const struct stat& old, int fresh);

// Makes the contents of the open file `to` those of `from`. Room is reserved first and signals
// wait until the end, so only a failing disk or SIGKILL leaves a mixture. False, with errno set,
// on failure.
bool overwrite(int from, int to);

}  // namespace sennit::cli
