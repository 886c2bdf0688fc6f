// Records. Their names, a sorted list of symbols, are their shape: records from one place in a
// script or a data file share it, so a field is found by comparing one pointer.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "vm/values/list.hpp"

namespace sennit::vm {

// The list of symbols, borrowed.
inline Value shape_of(Value record) {
    return record.tuple()[0];
}
inline std::span<Value> field_names(Value record) {
    return shape_of(record).tuple().span();
}
inline std::span<Value> field_values(Value record) {
    return record.tuple().span().subspan(1);
}

// The position in field_names and field_values.
std::optional<std::size_t> find_field(Value record, std::string_view name);
// Borrowed, or absent if `value` is not a record or lacks the field.
Value field_or_absent(Value value, std::string_view name);

// `pairs` alternate symbols and values, in any order. Of equal names the last wins.
Ref make_record(Heap& heap, std::span<const Value> pairs);

}  // namespace sennit::vm
