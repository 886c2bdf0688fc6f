// Applies a function to the elements of nested lists, pairing lists up and repeating the rest.
#pragma once

#include <span>
#include <string_view>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

struct Kernel {
    static constexpr std::size_t max_operands = 4;

    // Gives the result for these operands, or fails. If one of them is a list, it may instead give
    // Value::absent(), to be called again for each element.
    using Leaf = Ref (*)(Runtime& runtime, const Kernel& self, std::span<const Value> operands);

    std::string_view name;
    Leaf leaf = nullptr;
    const void* context = nullptr;  // For the leaf's own use.
};

Ref broadcast(Runtime& runtime, const Kernel& kernel, std::span<const Value> operands);

// Combines the elements of a list two at a time, from the left. `identity` is for an empty list.
Ref fold(Runtime& runtime, const Kernel& kernel, Value identity, Value list);

// A function of numbers. It gives NaN where it is undefined.
using Formula = double (*)(const double* operands);
// A function of one or two booleans.
using Connective = Value (*)(bool first, bool last);

// These refer to their second argument, which must outlive them.
Kernel number_kernel(std::string_view name, const Formula& formula);
// Its results are true where the formula is not 0.
Kernel comparison_kernel(std::string_view name, const Formula& formula);
Kernel boolean_kernel(std::string_view name, const Connective& connective);

inline double added(const double* x) {
    return x[0] + x[1];
}
inline double multiplied(const double* x) {
    return x[0] * x[1];
}
inline double divided(const double* x) {
    return x[0] / x[1];
}
inline double negated(const double* x) {
    return -x[0];
}

[[noreturn, gnu::cold]] void fail_different_sizes(std::string_view name, std::uint64_t first,
                                                  std::uint64_t second);

// Whether a kernel that takes no characters should look inside. Stopping at a string lets its
// error speak of the string, not of its first character.
bool is_array(Value value);

}  // namespace sennit::vm
