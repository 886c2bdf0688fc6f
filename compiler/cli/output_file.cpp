#include "compiler/cli/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <climits>
#include <cstdio>
#include <optional>

#include "compiler/cli/replacement.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/signals.hpp"

namespace sennit::cli {
namespace {

constexpr int most_links = 40;

// With its final slash; empty for the current directory.
std::string directory_of(const std::string& path) {
    return path.substr(0, path.rfind('/') + 1);
}

// The number in /dev/fd/N, which is where /dev/stdout leads. Such a file is already open, perhaps
// for appending, and must be neither replaced nor opened again.
std::optional<int> descriptor_named(std::string_view path) {
    for (const std::string_view prefix : {"/dev/fd/", "/proc/self/fd/"}) {
        if (!path.starts_with(prefix)) continue;
        int number = 0;
        const auto [end, error] = std::from_chars(path.begin() + prefix.size(), path.end(), number);
        if (error == std::errc() && end == path.end()) return number;
    }
    return std::nullopt;
}

// Unlike realpath, this works when the last link leads to no file yet.
std::string follow_links(std::string path) {
    for (int links = 0; links < most_links && !descriptor_named(path); ++links) {
        std::string link(PATH_MAX, '\0');
        const ssize_t size = readlink(path.c_str(), link.data(), link.size());
        if (size <= 0) break;
        link.resize(static_cast<std::size_t>(size));
        path = link[0] == '/' ? link : directory_of(path).append(link);
    }
    return path;
}

bool can_write(const std::string& path) {
    return faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0;
}

}  // namespace

OutputFile::OutputFile(const std::string& path, bool only_changes)
    : path_(path), only_changes_(only_changes) {
    if (path == "-") {
        descriptor_ = Descriptor(STDOUT_FILENO);
        return;
    }
    target_ = follow_links(path);
    struct stat old {};
    if (const auto number = descriptor_named(target_)) {
        descriptor_ = Descriptor::duplicate(*number);
    } else if (stat(path.c_str(), &old) != 0) {
        if (errno == ENOENT) open_temporary(directory_of(target_), 0666);
    } else if (!S_ISREG(old.st_mode)) {
        descriptor_ = Descriptor::open(path, O_WRONLY);
    } else {
        open_replacement();
    }
    if (*descriptor_ < 0) fail();
}

bool OutputFile::open_temporary(const std::string& directory, unsigned mode) {
    for (unsigned attempt = 0;; ++attempt) {
        temporary_ = fmt::format("{}.sennit-{}-{}.tmp", directory, getpid(), attempt);
        remove_on_signal(temporary_.c_str());
        descriptor_ = Descriptor::open(temporary_, O_RDWR | O_CREAT | O_EXCL, mode);
        if (*descriptor_ >= 0) return true;
        remove_on_signal(nullptr);
        if (errno != EEXIST) return false;
    }
}

// The temporary file is private until `commit` has seen who may read the old one.
void OutputFile::open_replacement() {
    if (open_temporary(directory_of(target_), 0600)) return;
    if ((errno != EACCES && errno != EPERM && errno != EROFS) || !can_write(target_)) return;
    is_beside_target_ = false;
    const std::string_view chosen = environment_variable("TMPDIR").value_or("");
    const std::string directory(chosen.empty() ? "/tmp" : chosen);
    if (!open_temporary(directory + '/', 0600)) {
        fail_io(fmt::format("make a temporary file beside it or in `{}`", directory), path_);
    }
}

void OutputFile::remove_temporary() noexcept {
    if (temporary_.empty()) return;
    unlink(temporary_.c_str());
    remove_on_signal(nullptr);
    temporary_.clear();
}

OutputFile::~OutputFile() {
    end_terminal_line();
    remove_temporary();
}

void OutputFile::write(std::string_view bytes) {
    if (bytes.empty()) return;
    if (!write_all(*descriptor_, bytes)) fail();
    mid_line_ = bytes.back() != '\n';
}

void OutputFile::commit() {
    end_terminal_line();
    if (only_changes_ && !temporary_.empty() && holds_same_as(target_, *descriptor_)) {
        remove_temporary();
    }
    if (!temporary_.empty() && !try_rename()) {
        Descriptor old = Descriptor::open(target_, O_WRONLY);
        if (*old < 0 || !overwrite(*descriptor_, *old) || !old.close()) fail();
        remove_temporary();
    }
    if (!descriptor_.close()) fail();
}

bool OutputFile::try_rename() {
    if (!is_beside_target_) return false;
    struct stat old {};
    const bool exists = stat(target_.c_str(), &old) == 0;
    if (exists) {
        if (old.st_nlink > 1) return false;  // Its other names would keep the old contents.
        // Another user's file, in a directory of ours, can only be replaced.
        if (!copy_permissions(target_, old, *descriptor_) && can_write(target_)) return false;
    }
    // A network file system may report a failed write only when a descriptor is closed.
    if (!Descriptor::duplicate(*descriptor_).close()) fail();
    if (std::rename(temporary_.c_str(), target_.c_str()) != 0) {
        if (!exists) fail();
        return false;  // As for a file that is mounted by itself, in a container.
    }
    remove_on_signal(nullptr);
    temporary_.clear();
    return true;
}

void OutputFile::end_terminal_line() noexcept {
    if (std::exchange(mid_line_, false) && isatty(*descriptor_) != 0) write_all(*descriptor_, "\n");
}

bool OutputFile::is_regular_file() const {
    struct stat status {};
    return fstat(*descriptor_, &status) == 0 && S_ISREG(status.st_mode);
}

void OutputFile::fail() const {
    if (path_ == "-") fail_io("write to standard output", {});
    fail_io("write the file", path_);
}

}  // namespace sennit::cli
