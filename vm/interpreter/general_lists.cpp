// General versions: building lists, and selecting from lists and records.
#include <algorithm>
#include <cmath>

#include "vm/interpreter/general.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/prepending.hpp"
#include "vm/operations/records.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

// The indices of `.[...]`, held apart from the registers, which the operation may change.
class Indices {
  public:
    Indices(Machine& m, Value operand, bool is_list)
        : held_(share(m.heap, operand)), is_list_(is_list) {
        require_sound(!is_list || operand.is_sequence());
        if (is_list) unpack_counted(m, held_.place());
    }
    std::span<const Value> span() {
        return is_list_ ? held_->tuple().span() : std::span(&held_.place(), 1);
    }

  private:
    Ref held_;
    bool is_list_;
};

Ref spread(Machine& m, Value collection) {
    if (collection.is_sequence()) return share(m.heap, collection);
    if (!collection.is(Tag::record)) fail_to_spread(m, collection);
    return sorted_pairs(m, collection);
}

void push(Machine& m, Value& list, Ref item) {
    require_sound(list.is_sequence());
    // Unpacking the string for each character would make `s := [...s, c]` quadratic.
    if (list.is(Tag::string) && item->is(Tag::character)) {
        String& string = make_text_editable(m, list, text::max_encoded_size);
        const char* end = text::encode(item->character(), string.storage() + string.size);
        string.size = static_cast<std::uint32_t>(end - string.storage());
        return;
    }
    make_editable(m, list, 1);
    push_item(m.heap, list, std::move(item));
}

template <Op op>
void unpack(Machine& m) {
    const auto [items, count, source, otherwise] = begin<op>(m);
    if (!source.is_sequence() || size_of(m.heap, source) != count) {
        m.pc = otherwise;
        return;
    }
    m.spend_on_registers(count);
    const Ref list = op == Op::unpack_taken ? take(m, source) : share(m.heap, source);
    Value* item = items;
    for (Cursor at(*list); !at.done();) set(m, *item++, share(m.heap, at.next()));
}

bool is_whole(double number) {
    return std::trunc(number) == number;
}

// `end` is whole.
bool try_slice(Machine& m, Value& result, Value list, double first, double end) {
    if (!list.is_sequence() || list.is(Tag::range) || !is_whole(first) || first < 0 ||
        first > end || end > static_cast<double>(size_of(m.heap, list))) {
        return false;
    }
    const auto count = static_cast<std::uint64_t>(end - first);
    set(m, result, slice(m, list, static_cast<std::uint64_t>(first), 1, count));
    return true;
}

void take_item(Machine& m, Value& result, Value& tree, Value index, bool is_list) {
    Indices indices(m, index, is_list);
    set(m, result, {});
    release_dead(m, tree, after(m, result));
    set(m, result, vm::take(m, tree, indices.span()));
}

void set_item(Machine& m, Value& tree, Value index, Value& value, bool is_list) {
    Indices indices(m, index, is_list);
    Ref replacement = take(m, value);
    release_dead(m, tree, after(m, value));
    amend(m, tree, indices.span(), std::move(replacement));
}

}  // namespace

void release_dead(Machine& m, Value changing, std::size_t first_dead) {
    if (!changing.is_object()) return;
    if (changing.is_tuple() ? is_editable(changing) : is_unique(changing)) return;
    const std::size_t size = changing.is_tuple()        ? changing.tuple().size
                             : changing.is(Tag::string) ? changing.string().size / sizeof(Value)
                                                        : 0;
    if (size > cheap_to_copy)
        m.clear_registers(first_dead, std::min(first_dead + size, m.registers_left()));
}

Ref gather(Machine& m, Tag tag, Ref head, Value* items, std::size_t count) {
    m.spend_on_registers(count);
    const bool has_head = tag != Tag::list;
    Ref result = allocate_tuple(m.heap, tag, count + (has_head ? 1 : 0));
    Tuple& tuple = result->tuple();
    if (has_head) tuple[tuple.size++] = head.take();
    for (Value& item : std::span(items, count)) tuple[tuple.size++] = std::exchange(item, Value());
    return result;
}

void fail_to_spread(Machine& m, Value value) {
    fail("`...` needs a list or a record, but got {}", describe(m, value));
}

SENNIT_GENERAL(make_list) {
    const auto [result, items, count] = begin<Op::make_list>(m);
    set(m, result, gather(m, Tag::list, {}, items, count));
    pack_if_text(m.heap, result);
}

SENNIT_GENERAL(new_list) {
    const auto [result, capacity] = begin<Op::new_list>(m);
    set(m, result, allocate_tuple(m.heap, Tag::list, capacity));
}

SENNIT_GENERAL(begin_list) {
    const auto [list, first_dead] = begin<Op::begin_list>(m);
    set(m, list, spread(m, list));
    release_dead(m, list, first_dead);
}

SENNIT_GENERAL(push) {
    const auto [list, item] = begin<Op::push>(m);
    push(m, list, share(m.heap, item));
}

SENNIT_GENERAL(push_taken) {
    const auto [list, item] = begin<Op::push_taken>(m);
    push(m, list, take(m, item));
}

SENNIT_GENERAL(end_list) {
    const auto [list] = begin<Op::end_list>(m);
    // A string that was spread into the list has become it, and must not stay trusted, or text if
    // it is empty.
    if (list.is(Tag::string)) {
        const bool is_empty = list.string().size == 0;
        return set(m, list, is_empty ? make_list(m.heap, {}) : distrusted(m, share(m.heap, list)));
    }
    if (!list.is(Tag::list) || list.tuple().size == 0 || !list.tuple()[0].is(Tag::character))
        return;
    m.budget.spend_bytes(list.tuple().size);
    pack_if_text(m.heap, list);
}

SENNIT_GENERAL(spread) {
    const auto [result, collection] = begin<Op::spread>(m);
    set(m, result, spread(m, collection));
}

SENNIT_GENERAL(append) {
    const auto [list, operand, first_dead] = begin<Op::append>(m);
    const Ref tail = share(m.heap, operand);
    release_dead(m, list, first_dead);
    append(m, list, *tail);
}

SENNIT_GENERAL(append_taken) {
    const auto [list, operand] = begin<Op::append_taken>(m);
    Ref tail = take(m, operand);
    release_dead(m, list, after(m, operand));
    release_dead(m, *tail, after(m, operand));
    append_owned(m, list, std::move(tail));
}

SENNIT_GENERAL(count) {
    const auto [result, list] = begin<Op::count>(m);
    set(m, result, Value::of_number(static_cast<double>(require_list(m, "count", list))));
}

SENNIT_GENERAL(make_range) {
    const auto [result, bounds, half_open] = begin<Op::make_range>(m);
    set(m, result, make_range(m, bounds[0], bounds[1], bounds[2], half_open));
}

SENNIT_GENERAL(get_item) {
    const auto [result, tree, indices, is_list] = begin<Op::get_item>(m);
    set(m, result, index(m, tree, Indices(m, indices, is_list).span()));
}

SENNIT_GENERAL(get_element) {
    const auto [result, tree, position] = begin<Op::get_element>(m);
    set(m, result, index(m, tree, Indices(m, position, false).span()));
}

// The code that follows each of these three does the same work in full, and has all the errors.

SENNIT_GENERAL(try_slice) {
    const auto [result, list, first, last, half_open, done] = begin<Op::try_slice>(m);
    if (is_whole(last.number()) &&
        try_slice(m, result, list, first.number(), last.number() + (half_open ? 0 : 1))) {
        m.pc = done;
    }
}

SENNIT_GENERAL(try_suffix) {
    const auto [result, list, first, done] = begin<Op::try_suffix>(m);
    if (list.is_sequence() &&
        try_slice(m, result, list, first.number(), static_cast<double>(size_of(m.heap, list)))) {
        m.pc = done;
    }
}

SENNIT_GENERAL(try_split) {
    begin<Op::try_split>(m);
}

SENNIT_GENERAL(take_item) {
    const auto [result, tree, index, is_list] = begin<Op::take_item>(m);
    take_item(m, result, tree, index, is_list);
}

SENNIT_GENERAL(take_field) {
    const auto [result, record, field] = begin<Op::take_field>(m);
    take_item(m, result, record, load_field_name(m, field), false);
}

SENNIT_GENERAL(set_item) {
    const auto [tree, index, value, is_list] = begin<Op::set_item>(m);
    set_item(m, tree, index, value, is_list);
}

SENNIT_GENERAL(set_field) {
    const auto [record, field, value] = begin<Op::set_field>(m);
    set_item(m, record, load_field_name(m, field), value, false);
}

SENNIT_GENERAL(unpack) {
    unpack<Op::unpack>(m);
}

SENNIT_GENERAL(unpack_taken) {
    unpack<Op::unpack_taken>(m);
}

}  // namespace sennit::vm
