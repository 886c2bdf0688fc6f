// What the compiler knows of the VM's built-ins.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace sennit::compiler {

struct Builtin {
    std::string_view
        name;           // One that starts with a dot is for the compiler: no script can name it.
    std::size_t arity;  // Curried arguments. A constant has none.
    bool calls_functions;
    bool consumes;   // It may grow an argument in place, if that is given to it to keep.
    bool can_write;  // It can write its result as text, without making the string.
    bool yields;     // To a supplied input of its name, even where it is called.
};

// In order of name.
std::span<const Builtin> all_builtins();
// Null if there is none of that name.
const Builtin* find_builtin(std::string_view name);

}  // namespace sennit::compiler
