#include "compiler/cli/input_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/cli/report.hpp"
#include "sennit/program.hpp"

namespace sennit::cli {
namespace {

constexpr std::size_t first_read_size = std::size_t{64} << 10;
constexpr std::size_t tail_size = 4096;
constexpr std::uint64_t largest_bytecode = std::uint64_t{4} << 30;

// The most bytes that a file which begins with `start` may have. Fails if `size` is more.
std::uint64_t checked_limit(const std::string& name, std::string_view start, std::uint64_t size) {
    const std::uint64_t limit =
        Program::looks_like_bytecode(start) ? largest_bytecode : compiler::max_document_size;
    if (size <= limit) return limit;
    fail(ErrorKind::limit, name, fmt::format("the file is over the limit of {} GiB", limit >> 30));
}

}  // namespace

InputStream::InputStream(const std::string& path) : name_(path == "-" ? "<stdin>" : path) {
    try {
        descriptor_ =
            path == "-" ? Descriptor::standard(Stream::input) : Descriptor::open_to_read(path);
    } catch (const std::system_error& failure) {
        fail_io("read the file", name_, failure);
    }
    // Standard input may be a file that has been read in part.
    if (path != "-" || descriptor_.is_at_start()) size_ = descriptor_.size().value_or(0);
}

bool InputStream::wait(int milliseconds) {
    try {
        return descriptor_.wait_for_input(milliseconds);
    } catch (const std::system_error& failure) {
        fail_io("read the file", name_, failure);
    }
}

std::size_t InputStream::read(char* into, std::size_t room) {
    const std::string_view latest(into, read_some(into, room));
    if (size_ == 0) return latest.size();
    if (has_changed(latest)) {
        fail(ErrorKind::io, name_, "the file changed while it was being read",
             "have its writer make a new file, and rename that over this one");
    }
    offset_ += latest.size();
    tail_ = latest.substr(latest.size() - std::min(latest.size(), tail_size));
    return latest.size();
}

// A file's times change when it is only appended to or touched, so its bytes are compared instead.
bool InputStream::has_changed(std::string_view latest) const {
    if (latest.empty()) return offset_ < size_ && descriptor_.size().value_or(size_) < size_;
    if (tail_.empty()) return false;
    std::string now(tail_.size(), '\0');
    try {
        now.resize(descriptor_.read_at(offset_ - tail_.size(), {now.data(), now.size()}));
    } catch (const std::system_error&) {
        return false;  // Some files can only be read in order.
    }
    return now != tail_;
}

std::size_t InputStream::read_some(char* into, std::size_t room) {
    try {
        for (;;) {
            if (const auto count = descriptor_.read({into, room})) return *count;
        }
    } catch (const std::system_error& failure) {
        fail_io("read the file", name_, failure);
    }
}

InputFile::InputFile(const std::string& path) {
    InputStream stream(path);
    name_ = stream.name();
    // The limit depends on how the file starts, so a little is read before room is made for all.
    document_.reserve(first_read_size);
    for (;;) {
        const std::span<char> room = document_.room();
        const std::size_t count = stream.read(room.data(), room.size());
        document_.extend(count);
        if (count == 0) return;
        const std::uint64_t size = bytes().size();
        const std::uint64_t limit = checked_limit(name_, bytes(), std::max(size, stream.size()));
        if (count < room.size()) continue;
        // With one byte to spare, the next read can find the end, or that the limit is passed.
        document_.reserve((size <= stream.size() ? stream.size() : std::min(size * 2, limit)) + 1);
    }
}

}  // namespace sennit::cli
