// What a Tag::builtin value points to.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "vm/values/heap.hpp"

namespace sennit::vm {

class Runtime;
struct Task;
struct Step;

// A name that lies in its row. A pointer to it would cost a host three times as much, in the
// tables that the loader reads.
class BuiltinName {
  public:
    constexpr BuiltinName(std::string_view name) : size_(static_cast<std::uint8_t>(name.size())) {
        std::copy(name.begin(), name.end(), letters_.begin());
    }
    constexpr BuiltinName(const char* name) : BuiltinName(std::string_view(name)) {}

    [[nodiscard]] constexpr std::string_view view() const { return {letters_.data(), size_}; }
    constexpr operator std::string_view() const { return view(); }

  private:
    std::array<char, 22> letters_{};
    std::uint8_t size_;
};

struct Builtin {
    // Gets `arity` borrowed arguments. A Fault of kind runtime means that they are outside the
    // function's domain; its message is shown as it is, so it names the function.
    using Function = Ref (*)(Runtime& runtime, const Builtin& self, const Value* arguments);
    // For a built-in that can reuse its arguments: see vm/builtins/consuming.hpp.
    using Consume = Ref (*)(Runtime& runtime, const Builtin& self, Value* arguments);
    // For a built-in that calls functions: see vm/builtins/task.hpp.
    using Resume = Step (*)(Runtime& runtime, Task& task, Ref result);
    // Does what `emit_string(runtime, *function(runtime, self, arguments))` does, without making
    // the string. Since the text may stream, it can need less memory and fewer steps.
    using Write = void (*)(Runtime& runtime, const Builtin& self, const Value* arguments);

    static constexpr std::size_t max_arity = 3;

    // One that starts with a dot is for the compiler: no script can name it.
    BuiltinName name;
    std::uint8_t arity = 1;  // Curried arguments. A constant has none.
    Function function = nullptr;
    Resume resume = nullptr;    // If set, `function` only checks the first argument, on getting it.
    Consume consume = nullptr;  // If set, does what `function` does, for less.
    Write write = nullptr;      // Optional. See vm/builtins/text_result.hpp.
};

}  // namespace sennit::vm
