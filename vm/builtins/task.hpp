// Built-ins that call functions. Calling from C++ would put a script's recursion on the native
// stack, so such a built-in is a Task instead: it asks the interpreter for each call, and is
// resumed with the result.
#pragma once

#include <array>
#include <cstdint>

#include "vm/builtins/builtin.hpp"

namespace sennit::vm {

// What it means to a task that the function it called rejects its argument, or fails.
enum class Recovery : std::uint8_t {
    none,
    forward,  // A rejection is the task's own.
    retry,    // A rejection resumes the task with an absent result.
    report,   // Any error of the script resumes the task with its message, and sets `failed`.
};

// A task that calls its first argument on each element of its second, a Tag::list or a range, and
// adds to the list in `state`. Saying so lets the interpreter go from one element to the next
// without resuming it. Element number `calls` is the next.
enum class Visit : std::uint8_t {
    none,
    keep_results,   // As `map` does.
    keep_accepted,  // As `filter` does.
};

// It owns its values.
struct Task {
    const Builtin* builtin = nullptr;
    std::array<Value, Builtin::max_arity> arguments{};
    Value state;
    std::uint64_t calls = 0;  // How many it has asked for. The first resume has no result.
    Recovery recovery = Recovery::none;
    Visit visit = Visit::none;
    bool failed = false;

    // The interpreter's own.
    bool accepted = false;  // The callee matched its argument, and has moved on to a tail call.
    text::Escape escape = text::Escape::none;
    const char* tail_call = nullptr;  // Its frame's, when it began.
    std::size_t depth = 0;
    std::size_t captures = 0;
    std::size_t blocks = 0;
};

struct Step {
    static Step call(Ref function, Ref argument) {
        return {true, std::move(function), std::move(argument)};
    }
    static Step finish(Ref result) { return {false, {}, std::move(result)}; }

    // Turns a call into its result.
    void finish_with(Ref result) {
        is_call = false;
        function = {};
        value = std::move(result);
    }

    bool is_call = false;
    Ref function;
    Ref value;  // The argument, or the result.
};

}  // namespace sennit::vm
