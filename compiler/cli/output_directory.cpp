#include "compiler/cli/output_directory.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <deque>

#include "compiler/cli/replacement.hpp"
#include "compiler/cli/report.hpp"

namespace sennit::cli {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;

[[noreturn]] void refuse(std::string_view name, std::string_view fault, std::string hint = {}) {
    fail(ErrorKind::io, {}, fmt::format("the output path `{}` {}", name, fault), std::move(hint));
}

[[noreturn]] void fail_because(const fs::filesystem_error& error, std::string_view action,
                               const std::string& path) {
    errno = error.code().default_error_condition().value();
    fail_io(action, path);
}

bool climbs_out(const fs::path& relative) {
    return relative.empty() || *relative.begin() == "..";
}

// Unlike fs::weakly_canonical, this follows a link that leads to no file yet.
fs::path follow_links(fs::path walked, const fs::path& rest) {
    std::deque<fs::path> parts(rest.begin(), rest.end());
    for (int links = 0; !parts.empty();) {
        const fs::path part = std::move(parts.front());
        parts.pop_front();
        if (part.empty() || part == ".") continue;
        walked = part == ".." ? walked.parent_path() : walked / part;
        std::error_code not_a_link;
        const fs::path target = fs::read_symlink(walked, not_a_link);
        if (not_a_link) continue;
        if (++links > most_links) refuse(rest.string(), "leads to a loop of symbolic links");
        walked = walked.parent_path();
        parts.insert(parts.begin(), target.begin(), target.end());
    }
    return walked;
}

// A directory within the output directory may be another file system.
void move_file(const fs::path& from, const fs::path& to, std::error_code& failure) {
    fs::rename(from, to, failure);
    if (failure == std::errc::cross_device_link || failure == std::errc::device_or_resource_busy) {
        fs::copy_file(from, to, fs::copy_options::overwrite_existing, failure);
    }
}

}  // namespace

OutputDirectory::OutputDirectory(const std::string& path, bool only_changes)
    : given_(path), only_changes_(only_changes) {
    try {
        make_directories(fs::absolute(given_));
        root_ = fs::canonical(given_);
    } catch (const fs::filesystem_error& error) {
        clean_up();
        fail_because(error, "make the directory", path);
    }
}

OutputDirectory::~OutputDirectory() {
    clean_up();
}

void OutputDirectory::clean_up() noexcept {
    std::error_code ignored;
    if (!staging_.empty()) fs::remove_all(staging_, ignored);
    for (; !made_.empty(); made_.pop_back()) fs::remove(made_.back(), ignored);
}

void OutputDirectory::make_directories(const Path& directory) {
    if (fs::is_directory(directory)) return;
    Path walked;
    for (const Path& part : directory) {
        walked /= part;
        if (!fs::is_directory(walked) && fs::create_directory(walked)) made_.push_back(walked);
    }
}

OutputDirectory::Path OutputDirectory::resolve(std::string_view name) const {
    if (name.find('\0') != std::string_view::npos) {
        refuse(name.substr(0, name.find('\0')), "is followed by a NUL character");
    }
    const Path path(name);
    const std::string leaves = fmt::format("leaves `{}`", given_.string());
    if (path.has_root_path()) refuse(name, leaves, "remove its leading `/`");
    if (!path.has_filename() || path.filename() == "." || path.filename() == "..") {
        refuse(name, "does not end in the name of a file");
    }
    if (climbs_out(path.lexically_normal())) refuse(name, leaves);
    Path target = follow_links(root_, path);
    const Path within = target.lexically_relative(root_);
    if (climbs_out(within)) refuse(name, leaves + " through a symbolic link");
    if (within.begin()->string().starts_with(".sennit-"))
        refuse(name, "is kept for Sennit's own use");
    return target;
}

void OutputDirectory::reserve(const Path& target, std::string_view name) {
    if (!files_.insert(target.string()).second) refuse(name, "is written twice");
    if (target == root_ || directories_.contains(target.string())) {
        refuse(name, "is a directory that holds another output");
    }
    for (Path above = target.parent_path(); above != root_; above = above.parent_path()) {
        if (!directories_.insert(above.string()).second) break;
        std::error_code ignored;
        const fs::file_status status = fs::status(above, ignored);
        if (files_.contains(above.string()) || (fs::exists(status) && !fs::is_directory(status))) {
            refuse(name, fmt::format("needs `{}` to be a directory, but that is a file",
                                     above.lexically_relative(root_).string()));
        }
    }
}

void OutputDirectory::add(std::string_view name, std::string_view text) {
    const Path target = resolve(name);
    reserve(target, name);
    paths_.push_back((given_ / Path(name).lexically_normal()).generic_string());
    try {
        const fs::file_status status = fs::status(target);
        const Change change{target, paths_.size() - 1, fs::exists(status)};
        if (change.replaces && !fs::is_regular_file(status)) {
            refuse(name, fs::is_directory(status) ? "is a directory" : "is not a regular file");
        }
        if (change.replaces && only_changes_ && holds_bytes(target.string(), text)) return;
        stage(change, text);
    } catch (const fs::filesystem_error& error) {
        fail_because(error, "write the file", paths_.back());
    }
}

void OutputDirectory::stage(const Change& change, std::string_view text) {
    for (unsigned attempt = 0; staging_.empty(); ++attempt) {
        const Path candidate = root_ / fmt::format(".sennit-{}.tmp", attempt);
        if (!fs::create_directory(candidate)) continue;
        staging_ = candidate;
        on_signal_.emplace(staging_.string());
    }
    const std::string path = fresh_file(changes_.size()).string();
    changes_.push_back(change);
    on_signal_->set_file_count(changes_.size());
    if (!write_new_file(path, text, change.replaces ? change.target.string() : "")) {
        fail_io("write the file", paths_[change.path]);
    }
}

OutputDirectory::Path OutputDirectory::fresh_file(std::size_t index) const {
    return staging_ / std::to_string(index);
}

OutputDirectory::Path OutputDirectory::old_file(std::size_t index) const {
    return staging_ / fmt::format("{}.old", index);
}

void OutputDirectory::move_into_place(std::size_t index) {
    const Change& change = changes_[index];
    std::error_code failure;
    if (change.replaces) {
        fs::create_hard_link(change.target, old_file(index), failure);
        if (failure) fs::copy_file(change.target, old_file(index));
    } else {
        make_directories(change.target.parent_path());
    }
    move_file(fresh_file(index), change.target, failure);
    if (failure) throw fs::filesystem_error({}, failure);
}

void OutputDirectory::restore(std::size_t index) const {
    std::error_code ignored;
    if (changes_[index].replaces) {
        move_file(old_file(index), changes_[index].target, ignored);
    } else {
        fs::remove(changes_[index].target, ignored);
    }
}

void OutputDirectory::commit() {
    const HoldSignals held;
    std::size_t done = 0;
    try {
        for (; done < changes_.size(); ++done) move_into_place(done);
    } catch (const fs::filesystem_error& error) {
        for (std::size_t i = 0; i <= done; ++i) restore(i);
        fail_because(error, "write the file", paths_[changes_[done].path]);
    }
    made_.clear();
    clean_up();
    staging_.clear();
    on_signal_.reset();
}

}  // namespace sennit::cli
