// The built-in functions and constants. To add one, write it and give it a row in the table of
// its file. Bytecode refers to built-ins by name, so the order of rows is free.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

struct Task;
struct Step;

struct Builtin {
    // Gets `arity` borrowed arguments. A Fault of kind runtime means that they are outside the
    // function's domain; its message is shown as it is, so it names the function.
    using Function = Ref (*)(Runtime& runtime, const Builtin& self, const Value* arguments);
    // For a built-in that calls functions: see vm/builtins/task.hpp.
    using Resume = Step (*)(Runtime& runtime, Task& task, Ref result);

    static constexpr std::size_t max_arity = 3;

    // One that starts with a dot is for the compiler: no script can name it.
    std::string_view name;
    std::uint8_t arity = 1;  // Curried arguments. A constant has none.
    Function function = nullptr;
    Resume resume = nullptr;  // If set, `function` only checks the first argument, on getting it.
};

// Null if there is none of that name.
const Builtin* find_builtin(std::string_view name);
// Every row, for suggestions and for the tests.
std::vector<const Builtin*> all_builtins();

// The rows of higher_order.cpp.
std::span<const Builtin> higher_order_builtins();

// `is_func`: a primitive function, or a record whose `call` field is_function.
bool is_function(Runtime& runtime, Value value);

}  // namespace sennit::vm
