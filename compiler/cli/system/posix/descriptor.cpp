#include "compiler/cli/system/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "compiler/cli/system/posix/descriptor_paths.hpp"
#include "compiler/cli/system/posix/failure.hpp"

namespace sennit::cli {
namespace {

// macOS refuses to read or write 2 GiB at once.
constexpr std::size_t largest_transfer = 0x7FFF'F000;

int number_of(const Descriptor& descriptor) {
    return static_cast<int>(descriptor.handle());
}

int copy_of(int number) {
    const int copy = fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (copy < 0) throw_errno();
    return copy;
}

int open_file(const std::string& path, int flags, unsigned mode = 0) {
    const int number = open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode);
    if (number < 0) throw_errno();
    if (number > STDERR_FILENO) return number;
    // A standard stream was closed. What is meant for it must not land in this file.
    const int moved = copy_of(number);
    close(number);
    return moved;
}

bool wait_for(int number, short events, int milliseconds = -1) {
    pollfd request{number, events, 0};
    return poll(&request, 1, milliseconds) > 0;
}

// Returns 0, or the number of an error.
int allocate(int number, off_t old_size, off_t size) {
#ifdef __APPLE__
    fstore_t request{F_ALLOCATEALL, F_PEOFPOSMODE, 0, size - old_size, 0};
    return size <= old_size || fcntl(number, F_PREALLOCATE, &request) == 0 ? 0 : errno;
#else
    static_cast<void>(old_size);  // The old file may have holes.
    return size == 0 ? 0 : posix_fallocate(number, 0, size);
#endif
}

}  // namespace

Descriptor::~Descriptor() {
    if (is_owned_) ::close(number_of(*this));
}

Descriptor Descriptor::standard(Stream stream) noexcept {
    if (stream == Stream::input) return {STDIN_FILENO, false};
    return {stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO, false};
}

Descriptor Descriptor::open_to_read(const std::string& path) {
    return {open_file(path, O_RDONLY), true};
}

Descriptor Descriptor::open_to_write(const std::string& path) {
    return {open_file(path, O_WRONLY), true};
}

// With a model, the file is private until copy_permissions has seen who may read that.
Descriptor Descriptor::create(const std::string& path, const std::string& model) {
    return {open_file(path, O_RDWR | O_CREAT | O_EXCL, model.empty() ? 0666 : 0600), true};
}

std::optional<Descriptor> Descriptor::named_by(const std::string& path) {
    const std::optional<int> number = descriptor_in(path);
    if (!number) return std::nullopt;
    return Descriptor(copy_of(*number), true);
}

Descriptor Descriptor::duplicate() const {
    return {copy_of(number_of(*this)), true};
}

std::optional<std::uint64_t> Descriptor::size() const noexcept {
    struct stat status {};
    if (fstat(number_of(*this), &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
    return static_cast<std::uint64_t>(status.st_size);
}

bool Descriptor::is_at_start() const noexcept {
    return lseek(number_of(*this), 0, SEEK_CUR) == 0;
}

bool Descriptor::is_terminal() const noexcept {
    return isatty(number_of(*this)) != 0;
}

bool Descriptor::enable_escapes() const noexcept {
    return is_terminal();
}

bool Descriptor::wait_for_input(int milliseconds) {
    return wait_for(number_of(*this), POLLIN, milliseconds);
}

std::optional<std::size_t> Descriptor::read(std::span<char> room) {
    for (;;) {
        const ssize_t count =
            ::read(number_of(*this), room.data(), std::min(room.size(), largest_transfer));
        if (count >= 0) return static_cast<std::size_t>(count);
        if (errno == EINTR) return std::nullopt;
        if (errno != EAGAIN) throw_errno();
        if (!wait_for(number_of(*this), POLLIN)) return std::nullopt;
    }
}

std::size_t Descriptor::read_at(std::uint64_t offset, std::span<char> room) const {
    const ssize_t count =
        pread(number_of(*this), room.data(), room.size(), static_cast<off_t>(offset));
    if (count < 0) throw_errno();
    return static_cast<std::size_t>(count);
}

void Descriptor::write(std::string_view bytes) const {
    while (!bytes.empty()) {
        const ssize_t written =
            ::write(number_of(*this), bytes.data(), std::min(bytes.size(), largest_transfer));
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno == EAGAIN) {
            wait_for(number_of(*this), POLLOUT);
        } else if (errno != EINTR) {
            throw_errno();
        }
    }
}

void Descriptor::reserve(std::uint64_t size) const {
    struct stat old {};
    if (fstat(number_of(*this), &old) != 0) throw_errno();
    const int failure = allocate(number_of(*this), old.st_size, static_cast<off_t>(size));
    if (failure != ENOSPC && failure != EDQUOT && failure != EFBIG) return;
    truncate(static_cast<std::uint64_t>(old.st_size));
    throw_errno(failure);
}

void Descriptor::truncate(std::uint64_t size) const {
    if (ftruncate(number_of(*this), static_cast<off_t>(size)) != 0) throw_errno();
}

void Descriptor::close() {
    const auto number = static_cast<int>(std::exchange(handle_, -1));
    if (std::exchange(is_owned_, false) && ::close(number) != 0) throw_errno();
}

}  // namespace sennit::cli
