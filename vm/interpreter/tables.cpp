#include "vm/interpreter/tables.hpp"

#include "vm/operations/operations.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {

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

Value load_shape(Machine& m, Word index) {
    if (m.shapes[index].is(Tag::absent)) {
        const ShapeRow row = m.image.shapes[index];
        ListBuilder names(m.heap, row.count);
        for (Word i = 0; i < row.count; ++i) {
            names.add(load_symbol(m, m.image.text_of(m.image.names[row.first + i])));
        }
        m.shapes[index] = names.finish().take();
    }
    return m.shapes[index];
}

Value find_field(Machine& m, Value record, Word field) {
    if (!record.is(Tag::record)) return Value::absent();
    FieldCache& cache = m.fields[field];
    if (!cache.shape.same(shape_of(record))) {
        const auto index = find_field(record, m.image.text_of(m.image.fields[field]));
        if (!index) return Value::absent();
        m.heap.store(cache.shape, retain(shape_of(record)));
        cache.item = Value::from_bits(*index + 1);
    }
    return record.tuple()[cache.item.bits()];
}

Value get_field(Machine& m, Value record, Word field) {
    const Value found = find_field(m, record, field);
    if (found.is(Tag::absent)) fail_no_field(m, record, m.image.text_of(m.image.fields[field]));
    return found;
}

}  // namespace sennit::vm
