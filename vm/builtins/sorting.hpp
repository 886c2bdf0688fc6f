// The stable sort behind `sort` and `sort_by`.
#pragma once

#include <string_view>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// The elements of `list`, in the order of `keys`: a list of the same size, all numbers, all
// characters or all strings. Errors name `caller`.
Ref sort_by_keys(Runtime& runtime, std::string_view caller, Value list, Value keys);

}  // namespace sennit::vm
