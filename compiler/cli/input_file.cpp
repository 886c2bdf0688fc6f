#include "compiler/cli/input_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "compiler/cli/report.hpp"
#include "compiler/data/json.hpp"
#include "sennit/program.hpp"

namespace sennit::cli {
namespace {

// Below this, reading is quicker than mapping.
constexpr std::size_t smallest_mapped = std::size_t{64} << 10;
constexpr std::uint64_t largest_bytecode = std::uint64_t{4} << 30;

// Refuses before reading it all, since a stream may never end.
void check_size(const std::string& name, std::string_view start, std::uint64_t size) {
    const std::uint64_t limit =
        Program::looks_like_bytecode(start) ? largest_bytecode : grammar::max_source_size;
    if (size <= limit) return;
    fail(ErrorKind::limit, name, fmt::format("the file is over the limit of {} GiB", limit >> 30));
}

}  // namespace

InputStream::InputStream(const std::string& path)
    : name_(path == "-" ? "<stdin>" : path),
      descriptor_(path == "-" ? Descriptor(STDIN_FILENO) : Descriptor::open(path, O_RDONLY)) {
    struct stat status {};
    if (*descriptor_ < 0 || fstat(*descriptor_, &status) != 0) fail_io("read the file", name_);
    // Standard input may be a file that has been read in part.
    if (S_ISREG(status.st_mode) && (path != "-" || lseek(STDIN_FILENO, 0, SEEK_CUR) == 0)) {
        size_ = static_cast<std::uint64_t>(status.st_size);
    }
}

std::size_t InputStream::read(char* into, std::size_t room) {
    for (;;) {
        const ssize_t count = ::read(*descriptor_, into, room);
        if (count >= 0) return static_cast<std::size_t>(count);
        if (errno == EAGAIN) {
            wait_for(*descriptor_, POLLIN);
        } else if (errno != EINTR) {
            fail_io("read the file", name_);
        }
    }
}

void InputFile::Release::operator()(char* memory) const {
    if (mapped == 0) return std::free(memory);
    munmap(memory, mapped);
}

InputFile::InputFile(const std::string& path) {
    InputStream stream(path);
    name_ = stream.name();
    if (stream.size() < smallest_mapped || !map(stream)) read(stream);
}

bool InputFile::map(const InputStream& stream) {
    const std::size_t size = stream.size();
    // The file is mapped over a longer run of zeros, which supplies the padding. Linux aligns
    // a whole number of huge pages, and can then map a cached file with them, several times faster.
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    const std::size_t room =
        (size + compiler::json_padding + huge_page - 1) / huge_page * huge_page;
    void* zeros = mmap(nullptr, room, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (zeros == MAP_FAILED) return false;
    std::unique_ptr<char, Release> memory(static_cast<char*>(zeros), {room});
    const int populate = size <= grammar::max_source_size ? MAP_POPULATE : 0;
    if (mmap(zeros, size, PROT_READ, MAP_PRIVATE | MAP_FIXED | populate, stream.descriptor(), 0) ==
        MAP_FAILED) {
        return false;
    }
    memory_ = std::move(memory);
    size_ = size;
    check_size(name_, bytes(), size);
    return true;
}

// realloc moves the pages of a large block where a std::string would copy them.
void InputFile::read(InputStream& stream) {
    std::size_t capacity = 0;
    for (std::size_t count = 1; count != 0; size_ += count) {
        check_size(name_, bytes(), size_);
        if (size_ == capacity) {
            capacity = std::max(capacity * 2, smallest_mapped);
            char* old = memory_.release();
            void* grown = std::realloc(old, capacity + compiler::json_padding);
            memory_.reset(grown == nullptr ? old : static_cast<char*>(grown));
            if (grown == nullptr) throw std::bad_alloc();
        }
        count =
            stream.read(memory_.get() + size_, std::min(capacity - size_, 16 * smallest_mapped));
    }
    std::fill_n(memory_.get() + size_, compiler::json_padding, '\0');
}

}  // namespace sennit::cli
