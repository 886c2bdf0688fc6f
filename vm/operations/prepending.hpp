// Joining a short list or string to the front of a long one.
#pragma once

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// `append`, for a caller that gives up `tail`. If that is unique and much the longer, it is the one
// that grows, at its front. So `v := [x] ++ v` takes constant time on average.
void append_owned(Runtime& runtime, Value& list, Ref tail);

}  // namespace sennit::vm
