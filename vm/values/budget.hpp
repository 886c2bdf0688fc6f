// The step limit and cancellation.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace sennit::vm {

// Steps are handed out in slices, so the hot path is one subtraction and the rest waits for the
// end of a slice.
class Budget {
  public:
    void start(std::uint64_t max_steps) {
        max_steps_ = max_steps;
        reserve_ = max_steps;
        slice_ = 0;
        next_slice();
    }

    // Call before work that takes time in proportion to `steps`, or once per element within it.
    void spend(std::uint64_t steps = 1) {
        slice_ -= static_cast<std::int64_t>(std::min(steps, most_at_once));
        if (slice_ < 0) settle();
    }
    // For scanning or copying text.
    void spend_bytes(std::uint64_t bytes) { spend(bytes / bytes_per_step); }
    // Spends one step, unless the slice is used up and `spend` must be called.
    bool try_step() {
        if (--slice_ >= 0) [[likely]]
            return true;
        slice_ = 0;
        return false;
    }

    void cancel() { cancelled_.store(true, std::memory_order_relaxed); }
    void forget_cancel() { cancelled_.store(false, std::memory_order_relaxed); }
    void check_cancel() {
        if (cancelled_.load(std::memory_order_relaxed)) [[unlikely]]
            fail_cancelled();
    }

  private:
    static constexpr std::uint64_t slice_size = 1024;
    static constexpr std::uint64_t bytes_per_step = 16;
    static constexpr std::uint64_t most_at_once = std::uint64_t{1} << 62;

    void next_slice() {
        const std::uint64_t steps = std::min(reserve_, slice_size);
        reserve_ -= steps;
        slice_ = static_cast<std::int64_t>(steps);
    }
    [[gnu::cold]] void settle();
    [[noreturn]] void fail_cancelled();

    std::int64_t slice_ = 0;
    std::uint64_t reserve_ = 0;
    std::uint64_t max_steps_ = 0;
    std::atomic<bool> cancelled_ = false;
};

}  // namespace sennit::vm
