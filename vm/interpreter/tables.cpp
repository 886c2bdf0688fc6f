#include "vm/interpreter/tables.hpp"

#include "vm/operations/operations.hpp"
#include "vm/system/bits.hpp"
#include "vm/system/sizes.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

Ref make_literal(Machine& m, const LiteralRow& row) {
    using Kind = LiteralRow::Kind;
    if (row.kind == Kind::number) return Value::of_number(bit_cast<double>(row.value));
    if (row.kind == Kind::character) return Value::of_character(row.value[0]);
    const std::string_view text = m.image.text_of({row.value[0], row.value[1]});
    if (row.kind == Kind::symbol) return load_symbol(m, text);
    return load_text(m, text, row.kind == Kind::trusted_text);
}

[[gnu::noinline]] Value* search_and_remember(Heap& heap, Value record, FieldCache& cache) noexcept {
    const Value shape = shape_of(record);
    const std::uint32_t slot = find_slot(shape.shape(), cache.name);
    if (slot == no_slot) return nullptr;
    cache.slot = Value::from_bits(slot);
    const bool is_small = shape.shape().size <= FieldCache::largest_shape;
    heap.store(cache.shape, is_small ? retain(shape) : Value::absent());
    return &field_values(record)[slot];
}

}  // namespace

Value load_input(Machine& m, Word index) {
    if (!m.inputs[index].is(Tag::absent)) return m.inputs[index];
    const std::string_view name = m.image.text_of(m.image.inputs[index].name);
    throw Fault{ErrorKind::input, text::message("the input `{}` was not supplied", name),
                text::message("it is optional, so use it only under `if (defined {})` or before "
                              "`??`; in an imported template, pass it as an argument",
                              name)};
}

Ref load_symbol(Machine& m, std::string_view name) {
    m.budget.spend_bytes(name.size());
    return make_symbol(m.heap, name);
}

Ref load_text(Machine& m, std::string_view text, bool trusted) {
    Ref string = borrow_padded_string(m.heap, text);
    string->string().trusted = trusted;
    return string;
}

Value load_global(Machine& m, Word index) {
    if (m.globals[index].is(Tag::absent))
        fail_as(ErrorKind::usage, "a function of an earlier run was called");
    return m.globals[index];
}

Value load_source(Machine& m, Source source) {
    require_sound(!source.is_register());
    Value& slot = m.globals[source.offset()];
    slot = source.is_literal() ? make_literal(m, m.image.literals[source.literal()]).take()
                               : load_global(m, static_cast<Word>(source.offset()));
    return slot;
}

Value load_shape(Machine& m, Word index) {
    if (m.shapes[index].is(Tag::absent)) {
        const ShapeRow row = m.image.shapes[index];
        Ref shape = allocate_shape(m.heap, row.count);
        for (Word i = 0; i < row.count; ++i) {
            const Ref name = load_symbol(m, m.image.text_of(m.image.names[row.first + i]));
            require_sound(find_slot(shape->shape(), *name) == no_slot);
            add_name(m.heap, shape.place(), *name);
        }
        m.shapes[index] = shape.take();
    }
    return m.shapes[index];
}

Value load_field_name(Machine& m, Word field) {
    Value& name = m.fields[field].name;
    if (name.is(Tag::absent)) name = load_symbol(m, m.image.text_of(m.image.fields[field])).take();
    return name;
}

Value* search_for_field(Heap& heap, Value record, FieldCache& cache) noexcept {
    Shape& shape = shape_of(record).shape();
    const std::uint64_t slot = cache.slot.bits();
    if (slot >= shape.size || !shape.names()[slot].same(cache.name))
        return search_and_remember(heap, record, cache);
    return &field_values(record)[to_size(slot)];
}

Value find_field(Machine& m, Value record, Word field) {
    const Value name = load_field_name(m, field);
    const Value* found = record.is(Tag::record) ? find_field(record, name) : nullptr;
    return found != nullptr ? *found : Value::absent();
}

Value get_field(Machine& m, Value record, Word field) {
    const Value found = find_field(m, record, field);
    if (found.is(Tag::absent)) fail_no_field(m, record, m.image.text_of(m.image.fields[field]));
    return found;
}

}  // namespace sennit::vm
