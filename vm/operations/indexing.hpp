// The values that `this`, `tpath` and `tslice` stand for.
#pragma once

#include <cstdint>
#include <span>

#include "vm/values/value.hpp"

namespace sennit::vm {

// Each step of a path applies to the whole result of the one before; each step of a slice, to
// every element that the one before selected. `this` is the path with no steps.
enum class IndexKind : std::uint8_t { path, slice };

inline IndexKind kind_of_index(Value index) {
    return index.tuple()[0].number() == 0 ? IndexKind::path : IndexKind::slice;
}

inline std::span<const Value> steps_of_index(Value index) {
    return index.tuple().span().subspan(1);
}

}  // namespace sennit::vm
