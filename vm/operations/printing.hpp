// The conversions behind the three substitutions, for the built-ins of the same names.
#pragma once

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// `string value` and `repr value`, as untrusted Strings.
Ref to_string(Runtime& runtime, Value value);
Ref to_repr(Runtime& runtime, Value value);

// `char value`
Ref to_characters(Runtime& runtime, Value value);

}  // namespace sennit::vm
