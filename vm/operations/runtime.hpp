// What operations and built-ins work with: all of a Vm but its bytecode and its call stack.
#pragma once

#include <functional>
#include <string_view>

#include "vm/output/output.hpp"
#include "vm/values/budget.hpp"
#include "vm/values/fault.hpp"
#include "vm/values/heap.hpp"

namespace sennit::vm {

// How a compiled function is called and printed.
struct Signature {
    std::string_view name;  // Empty for an anonymous function.
    std::size_t arity = 1;  // Curried arguments that it takes before it runs.
};

class Runtime {
  public:
    Runtime(text::Escape escape, bool strict_dialect)
        : out(heap, budget, escape), strict(strict_dialect) {}
    Runtime(const Runtime&) = delete;
    Runtime& operator=(const Runtime&) = delete;
    virtual ~Runtime() = default;

    // Of a Tag::function.
    [[nodiscard]] virtual Signature compiled_signature(Value function) const = 0;

    // Whether a warning from the running instruction would be heard. Ask before wording one.
    [[nodiscard]] virtual bool wants_warning() const { return false; }
    // Only if it is wanted. Throws it, if warnings are errors.
    virtual void warn(Fault /*warning*/) {}  // NOLINT(performance-unnecessary-value-param)

    Heap heap;
    Budget budget;
    Output out;
    bool strict;
    std::string_view bytecode;  // The whole file, which ends with the bytes that it embeds.
    std::function<void(std::string_view)> print;  // May be empty.
};

}  // namespace sennit::vm
