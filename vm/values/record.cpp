#include "vm/values/record.hpp"

namespace sennit::vm {

Value field_or_absent(Heap& heap, Value value, std::string_view name) noexcept {
    const Value* field = value.is(Tag::record) ? find_field(heap, value, name) : nullptr;
    return field != nullptr ? *field : Value::absent();
}

Ref empty_record(Heap& heap, std::size_t expected) {
    Ref record = allocate_tuple(heap, Tag::record, expected + 1);
    push_item(heap, record.place(), starting_shape(heap, expected));
    return record;
}

Ref make_record(Heap& heap, std::span<const Value> pairs) {
    Ref record = empty_record(heap, pairs.size() / 2);
    for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) {
        put_field(heap, record.place(), pairs[i], share(heap, pairs[i + 1]));
    }
    return record;
}

void put_field(Heap& heap, Value& record, Value symbol, Ref value) {
    const std::uint32_t slot = find_slot(shape_of(record).shape(), symbol);
    Tuple& tuple = make_tuple_room(heap, record, slot == no_slot ? 1 : 0);
    if (slot != no_slot) return heap.store(field_values(record)[slot], value.take());
    add_name(heap, tuple[0], symbol);
    tuple[tuple.size++] = value.take();
}

void put_fields(Heap& heap, Value& record, Value other) {
    const std::span<Value> names = field_names(other);
    const std::size_t old_size = field_names(record).size();
    if (names.empty()) return;
    if (old_size == 0 || shape_of(record).same(shape_of(other))) {
        return heap.store(record, retain(other));
    }
    // It may be one of the fields that are about to be replaced.
    const Ref held = share(heap, other);
    const std::size_t added = count_new_names(heap, shape_of(record), shape_of(other));
    Tuple& tuple = make_tuple_room(heap, record, added);
    add_names(heap, tuple[0], shape_of(other), added);
    Shape& shape = tuple[0].shape();
    while (tuple.size <= shape.size) tuple[tuple.size++] = Value();

    const bool all_are_new = shape.size == old_size + names.size();
    const std::span<Value> values = field_values(record);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::size_t slot = all_are_new ? old_size + i : find_slot(shape, names[i]);
        heap.store(values[slot], retain(field_values(other)[i]));
    }
}

Tuple* try_empty_record(Heap& heap, std::uint32_t expected) noexcept {
    const Value shape = shared_empty_shape(heap);
    if (shape.is(Tag::absent) || expected > Shape::longest_scan) return nullptr;
    Tuple* tuple = try_allocate_tuple(heap, expected + 1);
    if (tuple != nullptr) (*tuple)[tuple->size++] = retain(shape);
    return tuple;
}

bool try_copy_record(Heap& heap, Value& record, std::uint32_t extra) noexcept {
    const Tuple& old = record.tuple();
    if (std::uint64_t{old.size} + extra > Pools::largest_block) return false;
    Tuple* copy = try_allocate_tuple(heap, old.size + extra);
    if (copy == nullptr) return false;
    append_shared(*copy, old.span());
    heap.store(record, Value::of_pointer(Tag::record, copy));
    return true;
}

bool try_add_field(Heap& heap, Value& record, Value symbol, Value owned) noexcept {
    const Value grown = heap.transitions().find(shape_of(record), symbol);
    if (grown.is(Tag::absent)) return false;
    if (record.tuple().size == record.tuple().capacity && !try_grow_tuple(heap, record))
        return false;
    Tuple& tuple = record.tuple();
    tuple[tuple.size++] = owned;
    // The transitions hold both shapes, so the old one cannot die here.
    ++grown.object().references;
    --std::exchange(tuple[0], grown).object().references;
    return true;
}

}  // namespace sennit::vm
