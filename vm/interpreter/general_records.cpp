// General versions: building records, and reading their fields.
#include "vm/interpreter/general.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/records.hpp"

namespace sennit::vm {
namespace {

[[noreturn]] void fail_not_field(Machine& m, std::string_view preface, Value value) {
    fail_with_hint(
        "braces make a record; to group phrases, use parentheses",
        "a record is made of `name: value` fields or [symbol, value] pairs, but got {}{}", preface,
        describe(m, value));
}

void put_named(Machine& m, Value& record, Value name, Ref value) {
    require_sound(record.is(Tag::record));
    if (!name.is_symbol()) fail_not_field(m, "a pair that starts with ", name);
    set_field(m, record, name, std::move(value));
}

void put_pair(Machine& m, Value& record, Value pair) {
    if (!pair.is(Tag::list) || pair.tuple().size != 2) fail_not_field(m, "", pair);
    put_named(m, record, pair.tuple()[0], share(m.heap, pair.tuple()[1]));
}

// `collection` is held by the caller, and not by the register of `record` alone.
void put_all(Machine& m, Value& record, Value collection) {
    require_sound(record.is(Tag::record));
    if (collection.is(Tag::record)) return merge_into(m, record, collection);
    if (!collection.is_sequence()) fail_to_spread(m, collection);
    for (Cursor at(collection); !at.done();) {
        m.budget.spend();
        put_pair(m, record, at.next());
    }
}

void replace_by_record(Machine& m, Value& pairs) {
    const Ref given = take(m, pairs);
    pairs = empty_record(m.heap, given->is(Tag::list) ? given->tuple().size : 0).take();
    put_all(m, pairs, *given);
}

}  // namespace

SENNIT_GENERAL(make_record) {
    const auto [result, values, count, index] = begin<Op::make_record>(m);
    const Value shape = load_shape(m, index);
    require_sound(shape.shape().size == count);
    set(m, result, gather(m, Tag::record, share(m.heap, shape), values, count));
}

SENNIT_GENERAL(new_record) {
    const auto [result, expected] = begin<Op::new_record>(m);
    m.spend_on_registers(expected);
    set(m, result, empty_record(m.heap, expected));
}

SENNIT_GENERAL(begin_record) {
    const auto [record, expected, first_dead] = begin<Op::begin_record>(m);
    if (!record.is(Tag::record)) replace_by_record(m, record);
    release_dead(m, record, first_dead);
}

SENNIT_GENERAL(end_record) {
    replace_by_record(m, begin<Op::end_record>(m).a);
}

SENNIT_GENERAL(put_field) {
    const auto [record, name, value] = begin<Op::put_field>(m);
    put_named(m, record, name, take(m, value));
}

SENNIT_GENERAL(put_named) {
    const auto [record, field, value] = begin<Op::put_named>(m);
    const Value name = load_field_name(m, field);
    put_named(m, record, name, take(m, value));
}

SENNIT_GENERAL(put_pair) {
    const auto [record, pair] = begin<Op::put_pair>(m);
    put_pair(m, record, pair);
}

SENNIT_GENERAL(put_fields) {
    const auto [record, collection] = begin<Op::put_fields>(m);
    put_all(m, record, *take(m, collection));
}

SENNIT_GENERAL(get_field) {
    const auto [result, record, field] = begin<Op::get_field>(m);
    set(m, result, share(m.heap, get_field(m, record, field)));
}

SENNIT_GENERAL(try_field) {
    const auto [result, record, field, otherwise] = begin<Op::try_field>(m);
    const Value found = find_field(m, record, field);
    if (!found.is(Tag::absent)) return set(m, result, share(m.heap, found));
    m.pc = otherwise;
}

SENNIT_GENERAL(match_record) {
    const auto [record, index, otherwise] = begin<Op::match_record>(m);
    Shape& allowed = load_shape(m, index).shape();
    m.spend_on_registers(allowed.size);
    if (!record.is(Tag::record) || !has_only_names_of(shape_of(record).shape(), allowed))
        m.pc = otherwise;
}

SENNIT_GENERAL(unpack_record) {
    const auto [items, count, source, index, takes, otherwise] = begin<Op::unpack_record>(m);
    Shape& wanted = load_shape(m, index).shape();
    require_sound(wanted.size == count);
    m.spend_on_registers(count);
    if (!source.is(Tag::record) || field_names(source).size() != count ||
        !has_only_names_of(shape_of(source).shape(), wanted)) {
        m.pc = otherwise;
        return;
    }
    const Ref record = takes ? take(m, source) : share(m.heap, source);
    for (Word i = 0; i < count; ++i)
        set(m, items[i], share(m.heap, *find_field(*record, wanted.names()[i])));
}

}  // namespace sennit::vm
