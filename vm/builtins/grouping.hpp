// Gathering equal values, in linear time.
#pragma once

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// What `group_by` gives for `list`. `keys` is a list of the same size.
Ref group_by_keys(Runtime& runtime, Value list, Value keys);

}  // namespace sennit::vm
