#include "compiler/cli/system.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

namespace sennit::cli {

Descriptor Descriptor::open(const std::string& path, int flags, unsigned mode) {
    const int number = ::open(path.c_str(), flags | O_CLOEXEC | O_NOCTTY, mode);
    if (number < 0 || number > STDERR_FILENO) return Descriptor(number);
    // A standard stream was closed. What is meant for it must not land in this file.
    Descriptor moved = duplicate(number);
    ::close(number);
    return moved;
}

Descriptor Descriptor::duplicate(int number) {
    return Descriptor(fcntl(number, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
}

bool Descriptor::close() noexcept {
    const int number = std::exchange(number_, -1);
    return number <= STDERR_FILENO || ::close(number) == 0;
}

bool write_all(int descriptor, std::string_view bytes) noexcept {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno == EAGAIN) {
            wait_for(descriptor, POLLOUT);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool wait_for(int descriptor, short events, int milliseconds) noexcept {
    pollfd request{descriptor, events, 0};
    return poll(&request, 1, milliseconds) > 0;
}

std::optional<std::string_view> environment_variable(const std::string& name) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): the command never changes its environment
    const char* value = std::getenv(name.c_str());
    if (value == nullptr) return std::nullopt;
    return value;
}

}  // namespace sennit::cli
