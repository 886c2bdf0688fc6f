// A thread with a stack of known size. std::thread takes the system's default, which is 512 KiB on
// macOS, 128 KiB with musl, and whatever `ulimit -s` says with glibc.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

namespace sennit::cli {

// docs/safety.md asks for 1 MiB, and an unoptimised build needs more. Only the pages that are used
// take memory. command.cmake gives the main thread as much on Windows.
inline constexpr std::size_t thread_stack_size = std::size_t{8} << 20;

class Thread {
  public:
    // `work` must not throw.
    explicit Thread(std::function<void()> work);
    Thread(const Thread&) = delete;
    Thread& operator=(const Thread&) = delete;
    // Waits for the work to end.
    ~Thread();

  private:
    std::function<void()> work_;
    std::uintptr_t handle_ = 0;
};

}  // namespace sennit::cli
