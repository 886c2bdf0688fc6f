// Thin wrappers of system calls.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace sennit::cli {

// An open file, or -1. It closes any but the three standard ones.
class Descriptor {
  public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(); }

    // -1, with errno set, on failure.
    static Descriptor open(const std::string& path, int flags, unsigned mode = 0);
    static Descriptor duplicate(int number);

    int operator*() const { return number_; }
    // False, with errno set, if written data was lost.
    bool close() noexcept;

  private:
    int number_;
};

// False, with errno set, on failure. Safe in a signal handler.
bool write_all(int descriptor, std::string_view bytes) noexcept;
// Waits until `events`, as for poll, can happen. False if the time ran out first.
bool wait_for(int descriptor, short events, int milliseconds = -1) noexcept;

std::optional<std::string_view> environment_variable(const std::string& name);

}  // namespace sennit::cli
