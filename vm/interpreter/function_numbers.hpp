// How a Tag::function value names a compiled function, and the run that made it.
//
// A function reads the globals of its run, so it must not be called in a later one. The host can
// keep it, though, and hand it back deep inside any value. Searching all that the host supplies
// would be slow, so each run numbers the functions afresh. If the program has three, they are 3, 4
// and 5 in one run, and 6, 7 and 8 in the next. A call subtracts the run's first number and
// compares with the count. That one test takes the place of the test of the tag, so it is free.
//
// The numbers start again only after 2^48 have been used: for a program of a hundred functions,
// nearly three million million runs.
#pragma once

#include <cstdint>

#include "vm/values/value.hpp"

namespace sennit::vm {

class FunctionNumbers {
  public:
    explicit FunctionNumbers(std::uint64_t count) : count_(count) {}

    // Ends the life of all function values so far.
    void begin_run() {
        first_ += count_;
        if (!Value::from_bits(first_ + count_).is(Tag::function)) first_ = lowest;
    }

    [[nodiscard]] Value value_of(std::uint32_t index) const {
        return Value::from_bits(first_ + index);
    }
    // For any value: whether it is a Tag::function of this run.
    [[nodiscard]] bool is_current(Value value) const { return value.bits() - first_ < count_; }
    [[nodiscard]] std::uint32_t index_of(Value current) const {
        return static_cast<std::uint32_t>(current.bits() - first_);
    }
    [[nodiscard]] std::uint32_t index_in_any_run(Value function) const {
        return static_cast<std::uint32_t>((function.bits() - lowest) % count_);
    }

  private:
    static constexpr std::uint64_t lowest = Value::of_function(0).bits();

    std::uint64_t first_ = lowest;  // The bits of this run's function 0.
    std::uint64_t count_;
};

[[noreturn, gnu::cold]] void fail_stale_function();

}  // namespace sennit::vm
