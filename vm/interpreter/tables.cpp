#include "vm/interpreter/tables.hpp"

#include "vm/operations/operations.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

Ref make_literal(Machine& m, const LiteralRow& row) {
    using Kind = LiteralRow::Kind;
    if (row.kind == Kind::number) return Value::of_number(std::bit_cast<double>(row.value));
    if (row.kind == Kind::character) return Value::of_character(row.value[0]);
    const std::string_view text = m.image.text_of({row.value[0], row.value[1]});
    if (row.kind == Kind::symbol) return load_symbol(m, text);
    return load_text(m, text, row.kind == Kind::trusted_text);
}

}  // namespace

Value load_input(Machine& m, Word index) {
    if (!m.inputs[index].is(Tag::absent)) return m.inputs[index];
    const std::string_view name = m.image.text_of(m.image.inputs[index].name);
    throw Fault{ErrorKind::input, fmt::format("the input `{}` was not supplied", name),
                fmt::format("it is optional, so use it only under `if (defined {})`", name)};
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

void load_source(Machine& m, Source source) {
    require_sound(!source.is_register());
    Value& slot = m.globals[source.offset()];
    slot = source.is_literal() ? make_literal(m, m.image.literals[source.literal()]).take()
                               : load_global(m, static_cast<Word>(source.offset()));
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

Value find_field(Machine& m, Value record, Word field) {
    FieldCache& cache = m.fields[field];
    if (cache.name.is(Tag::absent)) {
        cache.name = load_symbol(m, m.image.text_of(m.image.fields[field])).take();
    }
    const Value* found = record.is(Tag::record) ? find_field(record, cache.name) : nullptr;
    return found != nullptr ? *found : Value::absent();
}

Value get_field(Machine& m, Value record, Word field) {
    const Value found = find_field(m, record, field);
    if (found.is(Tag::absent)) fail_no_field(m, record, m.image.text_of(m.image.fields[field]));
    return found;
}

}  // namespace sennit::vm
