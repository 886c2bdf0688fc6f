#include "compiler/cli/system/entries.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <filesystem>

#include "compiler/cli/system/posix/descriptor_paths.hpp"
#include "compiler/cli/system/posix/failure.hpp"
#include "compiler/imports/disk.hpp"
#include "compiler/imports/file_system.hpp"
#include "compiler/imports/paths.hpp"

namespace sennit::cli {

namespace fs = std::filesystem;

EntryKind kind_of(const std::string& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) {
        if (errno != ENOENT && errno != ENOTDIR) throw_errno();
        return EntryKind::missing;
    }
    if (S_ISREG(status.st_mode)) return EntryKind::regular;
    return S_ISDIR(status.st_mode) ? EntryKind::directory : EntryKind::other;
}

bool can_write(const std::string& path) {
    return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

std::string absolute_path(const std::string& path) {
    std::error_code failure;
    const fs::path absolute = fs::absolute(path, failure);
    return failure ? path : absolute.string();
}

// Unlike realpath, this works when the last link leads to no file yet.
std::string follow_final_links(std::string path) {
    for (int links = 0; links < compiler::most_links && !descriptor_in(path); ++links) {
        const std::string target = compiler::link_target(path);
        if (target.empty()) break;
        path = compiler::joined(compiler::directory_of(path), target);
    }
    return path;
}

std::vector<std::string> expand_wildcards(const std::string& pattern) {
    return {pattern};
}

bool make_directory(const std::string& path) {
    return fs::create_directory(path);
}

void move_file(const std::string& from, const std::string& to) {
    if (std::rename(from.c_str(), to.c_str()) == 0) return;
    if (errno != EXDEV && errno != EBUSY) throw_errno();
    fs::copy_file(from, to, fs::copy_options::overwrite_existing);
}

void set_aside(const std::string& path, const std::string& backup) {
    if (link(path.c_str(), backup.c_str()) != 0) fs::copy_file(path, backup);
}

void remove_entry(const std::string& path) noexcept {
    static_cast<void>(std::remove(path.c_str()));
}

void remove_directory_of_files(const std::string& path) noexcept {
    std::error_code ignored;
    fs::remove_all(path, ignored);
}

}  // namespace sennit::cli
