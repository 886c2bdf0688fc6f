// `s := "$s..."` in time that does not depend on the size of `s`.
#pragma once

#include "vm/operations/operations.hpp"

namespace sennit::vm {

// Ends the innermost capture, which holds the "...". `variable` may hold any value, which the
// caller owns. Once it is a string that this has made, and is unique, it grows in place.
inline void extend_with_capture(Runtime& runtime, Value& variable) {
    Output& out = runtime.out;
    if (!variable.is(Tag::string) || (out.escapes() && !variable.string().trusted)) {
        out.begin_capture();
        emit_string(runtime, variable);
        runtime.heap.store(variable, out.end_capture().take());
    }
    // Adding nothing would still copy a string that shares its text.
    if (!out.escapes() && out.captured().empty()) return out.drop_capture();
    out.end_capture_onto(variable);
}

}  // namespace sennit::vm
