// Records: a Tuple of a shape and then the value of each of its slots. See shape.hpp.
//
// Fields are stored in the order first written. What a script or host sees is sorted by name.
#pragma once

#include <span>
#include <string_view>

#include "vm/values/list.hpp"
#include "vm/values/shape.hpp"

namespace sennit::vm {

// Borrowed.
inline Value shape_of(Value record) {
    return *record.tuple().storage();
}
// The record whose names an error should give for this one. Borrowed.
inline Value outline_of(Value record) {
    const Value outline = shape_of(record).shape().outline;
    return outline.is(Tag::record) ? outline : record;
}
// Both are by slot.
inline std::span<Value> field_names(Value record) {
    return {shape_of(record).shape().names(), record.tuple().size - 1};
}
inline std::span<Value> field_values(Value record) {
    return {record.tuple().storage() + 1, record.tuple().size - 1};
}

// Where a record keeps the field of a value that is_symbol, or null.
[[gnu::always_inline]] inline Value* find_field(Value record, Value symbol) noexcept {
    const std::uint32_t slot = find_slot(shape_of(record).shape(), symbol);
    return slot == no_slot ? nullptr : &field_values(record)[slot];
}
// The same by the name's text, with no symbol made.
inline Value* find_field(Heap& heap, Value record, std::string_view name) noexcept {
    const Value symbol = find_symbol(heap, name);
    return symbol.is(Tag::absent) ? nullptr : find_field(record, symbol);
}
// Borrowed, or absent if `value` is not a record or lacks the field.
Value field_or_absent(Heap& heap, Value value, std::string_view name) noexcept;

// Borrowed.
struct Field {
    Value name;
    Value value;
};

// The field at `position` in order of name. The first call for a shape sorts it, so a run calls
// sort_fields first, to pay for that.
inline Field sorted_field(Value record, std::size_t position) noexcept {
    Shape& shape = shape_of(record).shape();
    if (shape.sorted != shape.size) [[unlikely]]
        complete_order(shape);
    const std::uint32_t slot = shape.order()[position];
    return {shape.names()[slot], field_values(record)[slot]};
}
inline void sort_fields(Budget& budget, Value record) {
    complete_order(budget, shape_of(record).shape());
}

// A record with no fields, and room for `expected`.
Ref empty_record(Heap& heap, std::size_t expected);
// `pairs` alternate symbols and values. Of equal names the first gives the place, and the last the
// value.
Ref make_record(Heap& heap, std::span<const Value> pairs);

// These add or replace fields of `record`, which the caller owns: in place if it is unique. A run
// uses the versions in vm/operations/records.hpp, which spend steps.
void put_field(Heap& heap, Value& record, Value symbol, Ref value);
void put_fields(Heap& heap, Value& record, Value other);

// For the interpreter's fast paths, these do the usual case of a small record or give false or
// null.

Tuple* try_empty_record(Heap& heap, std::uint32_t expected) noexcept;
// Makes `record`, which the caller owns, a copy of its own with room for `extra` more fields.
bool try_copy_record(Heap& heap, Value& record, std::uint32_t extra) noexcept;
// Adds a field that a unique record lacks, and takes over `owned`.
bool try_add_field(Heap& heap, Value& record, Value symbol, Value owned) noexcept;

}  // namespace sennit::vm
