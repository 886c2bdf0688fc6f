// Building and listing records in a run, where each costs steps.
#pragma once

#include "vm/operations/runtime.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {

// These change `record`, a Tag::record that the caller owns. If it is unique that is done in place,
// in constant time for each field given. A new name goes last, and a known one keeps its place.

// `record := {...record, symbol: value}`. `symbol` is_symbol.
void set_field(Runtime& runtime, Value& record, Value symbol, Ref value);
// `record := {...record, ...other}`. `other` is a borrowed record, and may be `record` itself. An
// empty `record` simply becomes `other`, so to change that in place, release it afterwards.
void merge_into(Runtime& runtime, Value& record, Value other);

// `fields record`: the sorted list of its names.
Ref sorted_names(Runtime& runtime, Value record);
// `[...record]`: the sorted list of its [name, value] pairs.
Ref sorted_pairs(Runtime& runtime, Value record);

}  // namespace sennit::vm
