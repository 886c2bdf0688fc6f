// Values in the words of an error message.
//
// Messages end up in logs, and data may be secret, so they say no more of a value than explains the
// fault. Each result is one short line, and none of these disturbs runtime.out.
#pragma once

#include <string>
#include <string_view>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// For a value that is only a bystander: "a number", "a string", "a record", "#null".
std::string_view describe_kind(Runtime& runtime, Value value);

// For the value that was refused. A number, symbol or function is shown, a list is given by its
// size and a record by its names. Text is only "a string".
std::string describe(Runtime& runtime, Value value);

// The same, but text is shown too, up to some 60 characters. Only for text whose content is itself
// the fault, as in `parse_num "12x"`.
std::string describe_with_text(Runtime& runtime, Value value);

}  // namespace sennit::vm
