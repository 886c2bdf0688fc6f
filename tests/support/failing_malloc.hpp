// Counts the program's allocations, and makes a chosen one fail. It sees malloc and realloc, which
// the linker redirects here, and operator new.
#pragma once

#include <cstddef>
#include <limits>

namespace sennit::testing {

// Watches its own thread for as long as it lives.
class AllocationWatch {
  public:
    // Allocation number `failing`, from 0, fails.
    explicit AllocationWatch(std::size_t failing = std::numeric_limits<std::size_t>::max());
    AllocationWatch(const AllocationWatch&) = delete;
    AllocationWatch& operator=(const AllocationWatch&) = delete;
    ~AllocationWatch();

    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] bool has_failed() const { return count_ > failing_; }
    bool allow() { return count_++ != failing_; }

  private:
    std::size_t failing_;
    std::size_t count_ = 0;
};

}  // namespace sennit::testing
