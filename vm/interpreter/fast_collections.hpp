// Fast paths for lists, records and closures. See core.hpp.
#pragma once

#include "vm/interpreter/fast_values.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {

// The field that this place in the code reads. Null if there is none, or the place has not yet run.
SENNIT_INLINE const Value* cached_field(const Core& core, Value record, Word field) {
    if (!record.is(Tag::record)) return nullptr;
    FieldCache& cache = core.m.fields[field];
    Shape& shape = shape_of(record).shape();
    std::uint64_t slot = cache.slot.bits();
    if (slot >= shape.size || !shape.names()[slot].same(cache.name)) [[unlikely]] {
        slot = find_slot(shape, cache.name);
        if (slot == no_slot) return nullptr;
        cache.slot = Value::from_bits(slot);
    }
    return &field_values(record)[slot];
}

SENNIT_FAST(get_field) {
    auto [result, record, field] = core.operands<Op::get_field>();
    const Value* found = cached_field(core, record, field);
    if (found == nullptr) return declined();
    return core.give<Op::get_field>(result, retain(*found));
}

SENNIT_FAST(try_field) {
    auto [result, record, field, otherwise] = core.operands<Op::try_field>();
    const Value* found = cached_field(core, record, field);
    if (found != nullptr) return core.give<Op::try_field>(result, retain(*found));
    if (core.m.fields[field].name.is(Tag::absent)) return declined();
    return core.branch<Op::try_field>(true, otherwise);
}

// Where a list keeps the element of a number, or a record the field of a symbol. Otherwise null.
SENNIT_INLINE Value* find_item(Value tree, Value index) {
    if (tree.is(Tag::list)) {
        const Tuple& tuple = tree.tuple();
        const std::uint32_t at = index_below(index, tuple.size);
        return at != tuple.size ? &tuple[at] : nullptr;
    }
    return tree.is(Tag::record) && index.is_symbol() ? find_field(tree, index) : nullptr;
}

template <Op op>
SENNIT_INLINE bool get_element(Core& core, Value& result, Value list, Value index) {
    if (!list.is(Tag::string)) {
        const Value* item = find_item(list, index);
        if (item == nullptr) return declined();
        return core.give<op>(result, retain(*item));
    }
    const String& string = list.string();
    const std::uint32_t at = index_below(index, string.known_ascii);
    if (at == string.known_ascii) return declined();
    return core.give<op>(result, Value::of_character(static_cast<char32_t>(string.data[at])));
}

SENNIT_FAST(get_item) {
    auto [result, list, index, is_list] = core.operands<Op::get_item>();
    if (is_list) return declined();
    return get_element<Op::get_item>(core, result, list, index);
}

SENNIT_FAST(get_element) {
    auto [result, list, index] = core.operands<Op::get_element>();
    return get_element<Op::get_element>(core, result, list, index);
}

// For a short piece of ASCII.
SENNIT_FAST(try_slice) {
    auto [result, whole, first, last, half_open, done] = core.operands<Op::try_slice>();
    if (!whole.is(Tag::string) || !is_plainly_ascii(whole.string())) return declined();
    const String& string = whole.string();
    const std::uint32_t from = index_below(first, string.size);
    const std::uint32_t to = index_below(last, string.size + 1) + (half_open ? 0 : 1);
    if (from >= to || to > string.size) return declined();
    const String* piece = try_substring(core.m.heap, string, {string.data + from, to - from});
    if (piece == nullptr) return declined();
    core.m.heap.store(result, Value::of_pointer(Tag::string, piece));
    core.pc = done;
    return true;
}

SENNIT_FAST(jump_if_defined) {
    auto [builtin, record, name, wanted, target] = core.operands<Op::jump_if_defined>();
    if (!record.is(Tag::record) || !name.is_symbol()) return declined();
    return core.branch<Op::jump_if_defined>((find_field(record, name) != nullptr) == wanted,
                                            target);
}

SENNIT_FAST(new_record) {
    auto [result, expected] = core.operands<Op::new_record>();
    const Tuple* tuple = try_empty_record(core.m.heap, expected);
    if (tuple == nullptr) return declined();
    return core.give<Op::new_record>(result, Value::of_pointer(Tag::record, tuple));
}

SENNIT_FAST(begin_record) {
    auto [record, expected, first_dead] = core.operands<Op::begin_record>();
    if (!record.is(Tag::record)) return declined();
    // A larger one may be shared only by a dead register, and then need not be copied.
    if (!is_unique(record) &&
        (record.tuple().size > cheap_to_copy || !try_copy_record(core.m.heap, record, expected)))
        return declined();
    return core.next<Op::begin_record>();
}

SENNIT_FAST(put_field) {
    auto [record, name, value] = core.operands<Op::put_field>();
    if (!record.is(Tag::record) || !is_unique(record) || !name.is_symbol() || record.same(value))
        return declined();
    if (Value* field = find_field(record, name))
        return core.give<Op::put_field>(*field, std::exchange(value, Value()));
    if (!try_add_field(core.m.heap, record, name, value)) return declined();
    value = Value();
    return core.next<Op::put_field>();
}

SENNIT_FAST(take_item) {
    auto [result, tree, index, is_list] = core.operands<Op::take_item>();
    Value* item = is_list ? nullptr : find_item(tree, index);
    if (item == nullptr || !is_editable(tree)) return declined();
    return core.give<Op::take_item>(result, std::exchange(*item, Value()));
}

SENNIT_FAST(set_item) {
    auto [tree, index, value, is_list] = core.operands<Op::set_item>();
    Value* item = is_list ? nullptr : find_item(tree, index);
    if (item == nullptr || !is_editable(tree) || tree.same(value)) return declined();
    return core.give<Op::set_item>(*item, std::exchange(value, Value()));
}

SENNIT_FAST(count) {
    auto [result, list] = core.operands<Op::count>();
    if (list.is(Tag::list))
        return core.give<Op::count>(result, Value::of_number(list.tuple().size));
    if (!list.is(Tag::string) || !is_plainly_ascii(list.string())) return declined();
    return core.give<Op::count>(result, Value::of_number(list.string().size));
}

// Makes the list one longer, and gives the place of the item. Null if that takes more work.
SENNIT_INLINE Value* try_add_place(Core& core, Value& list, Value item) {
    if (!list.is(Tag::list) || !is_unique(list) || list.same(item)) return nullptr;
    if (list.tuple().size >= list.tuple().capacity && !try_grow_list(core.m.heap, list))
        return nullptr;
    Tuple& tuple = list.tuple();
    return &tuple[tuple.size++];
}

SENNIT_FAST(push) {
    auto [list, item] = core.operands<Op::push>();
    Value* place = try_add_place(core, list, item);
    if (place == nullptr) return declined();
    *place = retain(item);
    return core.next<Op::push>();
}

SENNIT_FAST(push_taken) {
    auto [list, item] = core.operands<Op::push_taken>();
    Value* place = try_add_place(core, list, item);
    if (place == nullptr) return declined();
    *place = std::exchange(item, Value());
    return core.next<Op::push_taken>();
}

SENNIT_FAST(begin_list) {
    const Value list = core.operands<Op::begin_list>().a;
    if (!list.is(Tag::list) || !is_editable(list)) return declined();
    return core.next<Op::begin_list>();
}

SENNIT_FAST(new_list) {
    auto [result, capacity] = core.operands<Op::new_list>();
    const Tuple* tuple = try_allocate_tuple(core.m.heap, capacity);
    if (tuple == nullptr) return declined();
    return core.give<Op::new_list>(result, Value::of_pointer(Tag::list, tuple));
}

SENNIT_FAST(end_list) {
    auto [list] = core.operands<Op::end_list>();
    if (!list.is(Tag::list) || (list.tuple().size != 0 && list.tuple()[0].is(Tag::character)))
        return declined();
    return core.next<Op::end_list>();
}

// A tuple of `heads` items for the caller to set, then the values taken from `items`. Null unless
// a block is at hand.
SENNIT_INLINE Tuple* try_gather(Core& core, Word heads, Value* items, Word count) {
    Tuple* tuple = try_allocate_tuple(core.m.heap, heads + count);
    if (tuple == nullptr) return nullptr;
    tuple->size = heads + count;
    for (Word i = 0; i < count; ++i) tuple->storage()[heads + i] = std::exchange(items[i], Value());
    return tuple;
}

SENNIT_FAST(make_list) {
    auto [result, items, count] = core.operands<Op::make_list>();
    if (count == 0 || items[0].is(Tag::character)) return declined();
    const Tuple* tuple = try_gather(core, 0, items, count);
    if (tuple == nullptr) return declined();
    return core.give<Op::make_list>(result, Value::of_pointer(Tag::list, tuple));
}

SENNIT_FAST(make_record) {
    auto [result, values, count, index] = core.operands<Op::make_record>();
    const Value shape = core.m.shapes[index];
    if (shape.is(Tag::absent) || shape.shape().size != count) return declined();
    Tuple* tuple = try_gather(core, 1, values, count);
    if (tuple == nullptr) return declined();
    *tuple->storage() = retain(shape);
    return core.give<Op::make_record>(result, Value::of_pointer(Tag::record, tuple));
}

SENNIT_FAST(match_record) {
    auto [record, index, otherwise] = core.operands<Op::match_record>();
    if (!record.is(Tag::record)) return core.branch<Op::match_record>(true, otherwise);
    const Value allowed = core.m.shapes[index];
    if (shape_of(record).same(allowed)) return core.next<Op::match_record>();
    if (allowed.is(Tag::absent) || !Core::is_few(allowed.shape().size)) return declined();
    return core.branch<Op::match_record>(
        !has_only_names_of(shape_of(record).shape(), allowed.shape()), otherwise);
}

SENNIT_FAST(make_closure) {
    auto [result, captures, count, function] = core.operands<Op::make_closure>();
    Tuple* tuple = try_gather(core, 1, captures, count);
    if (tuple == nullptr) return declined();
    *tuple->storage() = core.m.function_numbers.value_of(function);
    return core.give<Op::make_closure>(result, Value::of_pointer(Tag::closure, tuple));
}

// Stores the last `count` items of a tuple from `items` on, and gives up one reference to it.
SENNIT_INLINE void scatter(Heap& heap, Value owned, Value* items, Word count) {
    Tuple& tuple = owned.tuple();
    const Value* from = tuple.items() + tuple.size - count;
    if (is_editable(owned)) {
        // It is about to die, so its own references can be handed on.
        for (Word i = 0; i < count; ++i) heap.store(items[i], from[i]);
        tuple.size -= count;
    } else {
        for (Word i = 0; i < count; ++i) heap.store(items[i], retain(from[i]));
    }
    heap.release(owned);
}

// For a record of another shape with as many names: false unless they are the same names. Out of
// line, since the loop would crowd the registers of the usual case.
[[gnu::noinline]] inline bool scatter_by_name(Heap& heap, Value& source, Shape& wanted,
                                              Value* items, bool takes) {
    if (!has_only_names_of(shape_of(source).shape(), wanted)) return false;
    const Value record = takes ? std::exchange(source, Value()) : retain(source);
    for (const Value name : std::span(wanted.names(), wanted.size))
        heap.store(*items++, retain(*find_field(record, name)));
    heap.release(record);
    return true;
}

SENNIT_FAST(unpack_record) {
    auto [items, count, source, index, takes, otherwise] = core.operands<Op::unpack_record>();
    if (!source.is(Tag::record) || source.tuple().size != count + 1)
        return core.branch<Op::unpack_record>(true, otherwise);
    const Value wanted = core.m.shapes[index];
    if (!Core::is_few(count)) return declined();
    if (shape_of(source).same(wanted)) {
        scatter(core.m.heap, takes ? std::exchange(source, Value()) : retain(source), items, count);
        return core.next<Op::unpack_record>();
    }
    if (wanted.is(Tag::absent) || wanted.shape().size != count) return declined();
    const bool is_other_name = count == 1 && !field_names(source)[0].same(*wanted.shape().names());
    return core.branch<Op::unpack_record>(
        is_other_name || !scatter_by_name(core.m.heap, source, wanted.shape(), items, takes),
        otherwise);
}

template <Op op>
SENNIT_INLINE bool unpack_list(Core& core) {
    auto [items, count, source, otherwise] = core.operands<op>();
    if (!source.is(Tag::list) || source.tuple().size != count || !Core::is_few(count))
        return declined();
    scatter(core.m.heap, op == Op::unpack_taken ? std::exchange(source, Value()) : retain(source),
            items, count);
    return core.next<op>();
}

SENNIT_FAST(unpack) {
    return unpack_list<Op::unpack>(core);
}
SENNIT_FAST(unpack_taken) {
    return unpack_list<Op::unpack_taken>(core);
}

}  // namespace sennit::vm
