#include "compiler/cli/output_file.hpp"

#include <fmt/format.h>

#include "compiler/cli/replacement.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/system/entries.hpp"
#include "compiler/cli/system/process.hpp"
#include "compiler/cli/system/signals.hpp"
#include "compiler/imports/paths.hpp"

namespace sennit::cli {
namespace {

bool is_refusal(const std::error_code& cause) {
    return cause == std::errc::permission_denied || cause == std::errc::operation_not_permitted ||
           cause == std::errc::read_only_file_system;
}

}  // namespace

OutputFile::OutputFile(const std::string& path, bool only_changes)
    : path_(path), only_changes_(only_changes) {
    try {
        open();
    } catch (const std::system_error& failure) {
        fail(failure);
    }
}

void OutputFile::open() {
    if (path_ == "-") {
        descriptor_ = Descriptor::standard(Stream::output);
        return;
    }
    target_ = follow_final_links(path_);
    if (std::optional<Descriptor> open_already = Descriptor::named_by(target_)) {
        descriptor_ = std::move(*open_already);
        return;
    }
    const EntryKind kind = kind_of(path_);
    if (kind == EntryKind::missing) return open_temporary(compiler::directory_of(target_), {});
    if (kind == EntryKind::regular) return open_replacement();
    descriptor_ = Descriptor::open_to_write(path_);
}

void OutputFile::open_temporary(const std::string& directory, const std::string& model) {
    for (unsigned attempt = 0;; ++attempt) {
        temporary_ = compiler::joined(directory,
                                      fmt::format(".sennit-{}-{}.tmp", process_number(), attempt));
        remove_on_signal(temporary_.c_str());
        try {
            descriptor_ = Descriptor::create(temporary_, model);
            return;
        } catch (const std::system_error& failure) {
            remove_on_signal(nullptr);
            if (failure.code() != std::errc::file_exists) throw;
        }
    }
}

void OutputFile::open_replacement() {
    try {
        return open_temporary(compiler::directory_of(target_), target_);
    } catch (const std::system_error& failure) {
        if (!is_refusal(failure.code()) || !can_write(target_)) throw;
    }
    is_beside_target_ = false;
    const std::string directory = temporary_directory();
    try {
        open_temporary(directory, target_);
    } catch (const std::system_error& failure) {
        fail_io(fmt::format("make a temporary file beside it or in `{}`", directory), path_,
                failure);
    }
}

void OutputFile::forget_temporary() noexcept {
    remove_on_signal(nullptr);
    temporary_.clear();
}

void OutputFile::remove_temporary() noexcept {
    if (temporary_.empty()) return;
    remove_entry(temporary_);
    forget_temporary();
}

OutputFile::~OutputFile() {
    end_terminal_line();
    remove_temporary();
}

void OutputFile::write(std::string_view bytes) {
    if (bytes.empty()) return;
    try {
        descriptor_.write(bytes);
    } catch (const std::system_error& failure) {
        fail(failure);
    }
    mid_line_ = bytes.back() != '\n';
}

void OutputFile::commit() {
    end_terminal_line();
    try {
        if (!temporary_.empty()) replace_target();
        descriptor_.close();
    } catch (const std::system_error& failure) {
        fail(failure);
    }
}

void OutputFile::replace_target() {
    if (only_changes_ && holds_same_as(target_, descriptor_)) return remove_temporary();
    if (is_beside_target_ && try_rename(descriptor_, temporary_, target_)) {
        return forget_temporary();
    }
    overwrite(descriptor_, target_);
    remove_temporary();
}

void OutputFile::end_terminal_line() noexcept {
    if (std::exchange(mid_line_, false) && descriptor_.is_terminal()) descriptor_.try_write("\n");
}

bool OutputFile::is_regular_file() const {
    return descriptor_.size().has_value();
}

void OutputFile::fail(const std::system_error& failure) const {
    if (path_ == "-") fail_io("write to standard output", {}, failure);
    fail_io("write the file", path_, failure);
}

}  // namespace sennit::cli
