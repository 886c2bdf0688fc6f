// Fast paths for built-ins, as vm/interpreter/core.hpp describes them for instructions.
//
// For `starts_with "#" line`, getting ready for any argument and any error costs more than the
// comparison does. So the interpreter first offers the arguments to the built-in's *shortcut*,
// which gives the result if they are of the usual kind. Otherwise it declines, and the built-in
// runs.
#pragma once

#include "vm/values/builtin_row.hpp"

namespace sennit::vm {

// Borrows the arguments, and ignores the second if the built-in takes one. Gives a value that the
// caller owns, or declines with absent, as it must if an argument is absent. It costs no steps, so
// it must take constant time.
using Shortcut = Value (*)(Heap& heap, Value first, Value second) noexcept;

// Null if it has none.
Shortcut shortcut_of(const Builtin& builtin);

}  // namespace sennit::vm
