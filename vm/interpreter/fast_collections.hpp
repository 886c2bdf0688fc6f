// Fast paths for lists, records and closures. See core.hpp.
#pragma once

#include "vm/interpreter/fast_values.hpp"
#include "vm/interpreter/unpacking.hpp"
#include "vm/system/sizes.hpp"
#include "vm/values/line_text.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {

// The field that this place in the code uses. Null if there is none, or the place has not yet run.
SENNIT_INLINE Value* cached_field(const Core& core, const Value& record, Word field) {
    if (!record.is(Tag::record)) return nullptr;
    FieldCache& cache = core.m.fields[field];
    if (!shape_of(record).same(cache.shape)) [[unlikely]]
        return search_for_field(core.m.heap, record, cache);
    return never_null(&field_values(record)[to_size(cache.slot.bits())]);
}

SENNIT_FAST(get_field) {
    auto [result, record, field] = core.operands<Op::get_field>();
    const Value* found = cached_field(core, record, field);
    if (found == nullptr) return declined();
    return core.give<Op::get_field>(core.result<Op::get_field>(), retain(*found));
}

SENNIT_FAST(try_field) {
    auto [result, record, field, otherwise] = core.operands<Op::try_field>();
    const Value* found = cached_field(core, record, field);
    if (found != nullptr) return core.give<Op::try_field>(result, retain(*found));
    if (core.m.fields[field].name.is(Tag::absent)) return declined();
    return core.jump<Op::try_field>();
}

// Where a list keeps the element of a number, or a record the field of a symbol. Otherwise null.
SENNIT_INLINE Value* find_item(const Value& tree, const Value& index) {
    if (tree.is(Tag::list)) [[likely]] {
        const Tuple& tuple = tree.tuple();
        std::uint64_t at = 0;
        return is_whole_below(index, tuple.size, at) ? never_null(&tuple[at]) : nullptr;
    }
    return tree.is(Tag::record) && index.is_symbol() ? find_field(tree, index) : nullptr;
}

template <Op op>
SENNIT_INLINE bool get_element(Core& core, const Value& list, const Value& index) {
    if (const Value* item = find_item(list, index))
        return core.give<op>(core.result<op>(), retain(*item));
    std::uint64_t at = 0;
    if (!list.is(Tag::string) || !is_whole_below(index, list.string().known_ascii, at))
        return declined();
    const auto code = static_cast<char32_t>(list.string().data[at]);
    return core.give<op>(core.result<op>(), Value::of_character(code));
}

SENNIT_FAST(get_item) {
    auto [result, list, index, is_list] = core.operands<Op::get_item>();
    if (is_list) return declined();
    return get_element<Op::get_item>(core, list, index);
}

SENNIT_FAST(get_element) {
    auto [result, list, index] = core.operands<Op::get_element>();
    return get_element<Op::get_element>(core, list, index);
}

// For up to a line of an ASCII string. `end` is within it.
template <Op op>
SENNIT_INLINE bool slice_ascii(Core& core, const String& string, const Value& first,
                               std::uint64_t end) {
    std::uint64_t from = 0;
    if (!is_whole_below(first, end, from) || end - from > line_text || !string.padded ||
        !try_store_text(core.m.heap, core.result<op>(), {string.data + from, to_size(end - from)},
                        false)) {
        return declined();
    }
    return core.jump<op>();
}

SENNIT_FAST(try_slice) {
    auto [result, whole, first, last, half_open, done] = core.operands<Op::try_slice>();
    if (!whole.is(Tag::string) || !is_plainly_ascii(whole.string())) return declined();
    const String& string = whole.string();
    std::uint64_t end = 0;
    if (!is_whole_below(last, std::uint64_t{string.size} + (half_open ? 1 : 0), end))
        return declined();
    return slice_ascii<Op::try_slice>(core, string, first, half_open ? end : end + 1);
}

SENNIT_FAST(try_suffix) {
    auto [result, whole, first, done] = core.operands<Op::try_suffix>();
    if (!whole.is(Tag::string) || !is_plainly_ascii(whole.string())) return declined();
    return slice_ascii<Op::try_suffix>(core, whole.string(), first, whole.string().size);
}

SENNIT_FAST(try_split) {
    auto [pieces, count, separator, whole, done] = core.operands<Op::try_split>();
    if (!try_split(core.m.heap, separator, whole, {pieces, count})) return declined();
    return core.jump<Op::try_split>();
}

SENNIT_FAST(jump_if_defined) {
    auto [builtin, record, name, wanted, target] = core.operands<Op::jump_if_defined>();
    if (!record.is(Tag::record) || !name.is_symbol()) return declined();
    return core.branch<Op::jump_if_defined>((find_field(record, name) != nullptr) == wanted);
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

// Whether `value` may be moved into a field of `record` in place.
SENNIT_INLINE bool can_put_in(const Value& record, const Value& value) {
    return record.is(Tag::record) && is_unique(record) && !record.same(value);
}

// `field` is null if the record lacks it.
template <Op op>
SENNIT_INLINE bool put_field(Core& core, Value* field, const Value& name) {
    Value& value = core.operands<op>().c;
    if (field != nullptr) return core.give<op>(*field, std::exchange(value, Value()));
    if (!try_add_field(core.m.heap, core.result<op>(), name, value)) return declined();
    value = Value();
    return core.next<op>();
}

SENNIT_FAST(put_field) {
    auto [record, name, value] = core.operands<Op::put_field>();
    if (!can_put_in(record, value) || !name.is_symbol()) return declined();
    return put_field<Op::put_field>(core, find_field(record, name), name);
}

SENNIT_FAST(put_named) {
    auto [record, field, value] = core.operands<Op::put_named>();
    if (!can_put_in(record, value)) return declined();
    Value* found = cached_field(core, record, field);
    return put_field<Op::put_named>(core, found,
                                    core.m.fields[core.operands<Op::put_named>().b].name);
}

SENNIT_FAST(set_field) {
    auto [record, field, value] = core.operands<Op::set_field>();
    Value* found = can_put_in(record, value) ? cached_field(core, record, field) : nullptr;
    if (found == nullptr) return declined();
    return core.give<Op::set_field>(*found, std::exchange(value, Value()));
}

SENNIT_FAST(take_field) {
    auto [result, record, field] = core.operands<Op::take_field>();
    if (!record.is(Tag::record) || !is_unique(record)) return declined();
    Value* found = cached_field(core, record, field);
    if (found == nullptr) return declined();
    return core.give<Op::take_field>(core.result<Op::take_field>(), std::exchange(*found, Value()));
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
    if (!list.is(Tag::string)) return declined();
    String& string = list.string();
    if (string.known_ascii == string.size) [[likely]]
        return core.give<Op::count>(result, Value::of_number(string.size));
    if (string.size > line_text) return declined();
    const Value count = Value::of_number(count_line(string));
    return core.give<Op::count>(core.result<Op::count>(), count);
}

// Makes the list one longer, and gives the place of the item. Null if that takes more work.
SENNIT_INLINE Value* try_add_place(Core& core, Value& list, const Value& item) {
    if (!list.is(Tag::list) || !is_unique(list) || list.same(item)) return nullptr;
    if (list.tuple().size >= list.tuple().capacity && !try_grow_tuple(core.m.heap, list))
        return nullptr;
    Tuple& tuple = list.tuple();
    return never_null(&tuple[tuple.size++]);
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
    const Value& list = core.result<Op::begin_list>();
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
    Value* const places = tuple->storage() + heads;
    for (std::size_t i = count; i-- != 0;) places[i] = std::exchange(items[i], Value());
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
    const Value& shape = core.m.shapes[index];
    if (!shape.is(Tag::shape) || shape.shape().size != count) return declined();
    Tuple* tuple = try_gather(core, 1, values, count);
    if (tuple == nullptr) return declined();
    *tuple->storage() = retain(shape);
    return core.give<Op::make_record>(core.result<Op::make_record>(),
                                      Value::of_pointer(Tag::record, tuple));
}

SENNIT_FAST(match_record) {
    auto [record, index, otherwise] = core.operands<Op::match_record>();
    if (!record.is(Tag::record)) return core.jump<Op::match_record>();
    const Value allowed = core.m.shapes[index];
    if (shape_of(record).same(allowed)) return core.next<Op::match_record>();
    if (allowed.is(Tag::absent) || !Core::is_few(allowed.shape().size)) return declined();
    return core.branch<Op::match_record>(
        !has_only_names_of(shape_of(record).shape(), allowed.shape()));
}

SENNIT_FAST(make_closure) {
    auto [result, captures, count, function] = core.operands<Op::make_closure>();
    Tuple* tuple = try_gather(core, 1, captures, count);
    if (tuple == nullptr) return declined();
    *tuple->storage() = core.m.function_numbers.value_of(function);
    return core.give<Op::make_closure>(result, Value::of_pointer(Tag::closure, tuple));
}

// Stores the last `count` items of the tuple in `source` from `items` on, and empties `source` if
// `takes`.
SENNIT_INLINE void scatter(Heap& heap, Value& source, bool takes, Value* items, Word count) {
    const Value owned = takes ? std::exchange(source, Value()) : source;
    if (!takes) ++owned.object().references;
    if (is_editable(owned)) return scatter_dying(heap, owned, items, count);
    const Tuple& tuple = owned.tuple();
    const Value* const from = tuple.items() + tuple.size - count;
    // A loop with no call in it keeps to the processor's registers.
    for (std::size_t left = count; left != 0; --left) {
        if (holds_object(items[left - 1])) return scatter_shared(heap, owned, from, items, left);
        items[left - 1] = retain(from[left - 1]);
    }
    if (is_unique(owned)) return heap.release(owned);
    --owned.object().references;
}

SENNIT_FAST(unpack_record) {
    auto [items, count, source, index, takes, otherwise] = core.operands<Op::unpack_record>();
    if (!source.is(Tag::record)) return core.jump<Op::unpack_record>();
    const Value shape = shape_of(source);
    const Value& wanted = core.m.shapes[index];
    if (!shape.same(wanted)) {
        if (wanted.is(Tag::absent)) return declined();
        if (shape.shape().fingerprint != wanted.shape().fingerprint)
            return core.jump<Op::unpack_record>();
        if (!Core::is_few(count) ||
            !try_scatter_by_name(core.m.heap, source, takes, wanted.shape(), {items, count})) {
            return declined();
        }
        return core.next<Op::unpack_record>();
    }
    if (source.tuple().size - 1 != count || !Core::is_few(count)) return declined();
    scatter(core.m.heap, source, takes, items, count);
    return core.next<Op::unpack_record>();
}

template <Op op>
SENNIT_INLINE bool unpack_list(Core& core) {
    auto [items, count, source, otherwise] = core.operands<op>();
    if (!source.is(Tag::list) || source.tuple().size != count || !Core::is_few(count))
        return declined();
    scatter(core.m.heap, source, op == Op::unpack_taken, items, count);
    return core.next<op>();
}

SENNIT_FAST(unpack) {
    return unpack_list<Op::unpack>(core);
}
SENNIT_FAST(unpack_taken) {
    return unpack_list<Op::unpack_taken>(core);
}

}  // namespace sennit::vm
