#include "compiler/cli/output_directory.hpp"

#include <fmt/format.h>

#include "compiler/cli/replacement.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/system/entries.hpp"
#include "compiler/cli/system/file_names.hpp"
#include "compiler/imports/disk.hpp"
#include "compiler/imports/file_system.hpp"
#include "compiler/imports/paths.hpp"

namespace sennit::cli {
namespace {

using compiler::joined;
using compiler::parent_of;

[[noreturn]] void refuse(std::string_view name, std::string_view fault, std::string hint = {}) {
    fail(ErrorKind::io, {}, fmt::format("the output path `{}` {}", name, fault), std::move(hint));
}

bool climbs_out(std::string_view relative) {
    return relative.empty() || relative == ".." || relative.starts_with("../");
}

// Unlike real_path, this follows a link that leads to no file yet.
std::string follow_links(std::string walked, std::string_view rest) {
    std::deque<std::string> parts = compiler::parts_of(rest);
    for (int links = 0; !parts.empty();) {
        const std::string part = std::move(parts.front());
        parts.pop_front();
        if (part == ".") continue;
        walked = part == ".." ? parent_of(walked) : joined(walked, part);
        const std::string target = compiler::link_target(walked);
        if (target.empty()) continue;
        if (++links > compiler::most_links) refuse(rest, "leads to a loop of symbolic links");
        compiler::step_into_link(target, walked, parts);
    }
    return walked;
}

void check_file_names(std::string_view path) {
    for (const std::string& part : compiler::parts_of(path)) {
        if (part == "." || part == "..") continue;
        const std::string fault = fault_in_file_name(part);
        if (!fault.empty()) refuse(path, "has a name that " + fault);
    }
}

bool is_in_the_way(const std::string& directory) {
    try {
        const EntryKind kind = kind_of(directory);
        return kind != EntryKind::missing && kind != EntryKind::directory;
    } catch (const std::system_error&) {
        return false;  // Writing a file within it will say why.
    }
}

}  // namespace

OutputDirectory::OutputDirectory(const std::string& path, bool only_changes)
    : given_(path), only_changes_(only_changes) {
    try {
        make_directories(absolute_path(given_));
        root_ = compiler::real_path(given_);
        if (root_.empty()) {
            throw std::system_error(std::make_error_code(std::errc::no_such_file_or_directory));
        }
    } catch (const std::system_error& failure) {
        clean_up();
        fail_io("make the directory", path, failure);
    }
}

OutputDirectory::~OutputDirectory() {
    clean_up();
}

void OutputDirectory::clean_up() noexcept {
    if (!staging_.empty()) remove_directory_of_files(staging_);
    for (; !made_.empty(); made_.pop_back()) remove_entry(made_.back());
}

void OutputDirectory::make_directories(const Path& directory) {
    if (kind_of(directory) == EntryKind::directory) return;
    Path walked(compiler::root_of(directory));
    for (const std::string& part : compiler::parts_of(directory)) {
        walked = joined(walked, part);
        if (kind_of(walked) != EntryKind::directory && make_directory(walked)) {
            made_.push_back(walked);
        }
    }
}

OutputDirectory::Path OutputDirectory::resolve(std::string_view name) const {
    if (name.find('\0') != std::string_view::npos) {
        refuse(name.substr(0, name.find('\0')), "is followed by a NUL character");
    }
    const std::string leaves = fmt::format("leaves `{}`", given_);
    if (const std::string_view root = compiler::root_of(name); !root.empty()) {
        refuse(name, leaves, fmt::format("remove its leading `{}`", root));
    }
    if (const std::string last = compiler::name_of(name);
        last.empty() || last == "." || last == "..") {
        refuse(name, "does not end in the name of a file");
    }
    if (climbs_out(compiler::normalised(name))) refuse(name, leaves);
    check_file_names(name);
    Path target = follow_links(root_, name);
    const Path within = compiler::way_between(root_, target);
    if (climbs_out(within)) refuse(name, leaves + " through a symbolic link");
    if (comparable_path(within).starts_with(comparable_path(".sennit-")))
        refuse(name, "is kept for Sennit's own use");
    return target;
}

void OutputDirectory::reserve(const Path& target, std::string_view name) {
    if (!files_.insert(comparable_path(target)).second) {
        const bool ignores_case = comparable_path("a") == comparable_path("A");
        refuse(name, "is written twice",
               ignores_case ? "here, names that differ only in case are one file" : "");
    }
    if (target == root_ || directories_.contains(comparable_path(target))) {
        refuse(name, "is a directory that holds another output");
    }
    for (Path above = parent_of(target); above != root_; above = parent_of(above)) {
        if (!directories_.insert(comparable_path(above)).second) break;
        if (files_.contains(comparable_path(above)) || is_in_the_way(above)) {
            refuse(name, fmt::format("needs `{}` to be a directory, but that is a file",
                                     compiler::way_between(root_, above)));
        }
    }
}

void OutputDirectory::add(std::string_view name, std::string_view text) {
    const Path target = resolve(name);
    reserve(target, name);
    paths_.push_back(compiler::with_forward_slashes(joined(given_, compiler::normalised(name))));
    try {
        const EntryKind kind = kind_of(target);
        const Change change{target, paths_.size() - 1, kind != EntryKind::missing};
        if (change.replaces && kind != EntryKind::regular) {
            refuse(name, kind == EntryKind::directory ? "is a directory" : "is not a regular file");
        }
        if (change.replaces && only_changes_ && holds_bytes(target, text)) return;
        stage(change, text);
    } catch (const std::system_error& failure) {
        fail_io("write the file", paths_.back(), failure);
    }
}

void OutputDirectory::stage(const Change& change, std::string_view text) {
    for (unsigned attempt = 0; staging_.empty(); ++attempt) {
        const Path candidate = joined(root_, fmt::format(".sennit-{}.tmp", attempt));
        if (!make_directory(candidate)) continue;
        staging_ = candidate;
        on_signal_.emplace(staging_);
    }
    const Path path = fresh_file(changes_.size());
    changes_.push_back(change);
    on_signal_->set_file_count(changes_.size());
    write_new_file(path, text, change.replaces ? change.target : "");
}

OutputDirectory::Path OutputDirectory::fresh_file(std::size_t index) const {
    return fmt::format("{}/{}", staging_, index);
}

OutputDirectory::Path OutputDirectory::old_file(std::size_t index) const {
    return fresh_file(index) + ".old";
}

void OutputDirectory::move_into_place(std::size_t index) {
    const Change& change = changes_[index];
    if (change.replaces) {
        set_aside(change.target, old_file(index));
    } else {
        make_directories(parent_of(change.target));
    }
    move_file(fresh_file(index), change.target);
}

void OutputDirectory::restore(std::size_t index) const {
    if (!changes_[index].replaces) return remove_entry(changes_[index].target);
    try {
        move_file(old_file(index), changes_[index].target);
    } catch (const std::system_error&) {
        // The failure that led here is the one to report.
    }
}

void OutputDirectory::commit() {
    const HoldSignals held;
    std::size_t done = 0;
    try {
        for (; done < changes_.size(); ++done) move_into_place(done);
    } catch (const std::system_error& failure) {
        for (std::size_t i = 0; i <= done; ++i) restore(i);
        fail_io("write the file", paths_[changes_[done].path], failure);
    }
    made_.clear();
    clean_up();
    staging_.clear();
    on_signal_.reset();
}

}  // namespace sennit::cli
