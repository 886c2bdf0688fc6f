// The one rule for a condition, be it that of an `if` or the answer to a `filter`.
#pragma once

#include "vm/operations/operations.hpp"

namespace sennit::vm {

inline bool truth_of(Runtime& runtime, Value condition) {
    if (condition.is_boolean()) return condition.is_true();
    const bool tests_presence = condition.is_sequence() || condition.same(Value::null());
    fail_with_hint(
        tests_presence ? "compare it with something, as in `x != \"\"` or `x != null`" : "",
        "a condition must be true or false, but this is {}", describe(runtime, condition));
}

}  // namespace sennit::vm
