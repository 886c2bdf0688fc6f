// The built-in functions and constants. To add one, write it and give it a row in the table of
// its file. Bytecode refers to built-ins by name, so the order of rows is free.
#pragma once

#include <string_view>
#include <vector>

#include "vm/operations/runtime.hpp"
#include "vm/values/builtin_row.hpp"

namespace sennit::vm {

// Null if there is none of that name.
const Builtin* find_builtin(std::string_view name);
// Every row, for suggestions and for the tests.
std::vector<const Builtin*> all_builtins();

// `is_func`: a primitive function, or a record whose `call` field is_function.
bool is_function(Runtime& runtime, Value value);

}  // namespace sennit::vm
