#include "vm/operations/records.hpp"

namespace sennit::vm {

void set_field(Runtime& runtime, Value& record, Value symbol, Ref value) {
    const bool copies = !is_unique(record) ||
                        (!is_unique(shape_of(record)) && find_field(record, symbol) == nullptr);
    if (copies) runtime.budget.spend(field_names(record).size());
    put_field(runtime.heap, record, symbol, std::move(value));
}

void merge_into(Runtime& runtime, Value& record, Value other) {
    const std::size_t size = field_names(record).size();
    if (size != 0) {
        runtime.budget.spend(field_names(other).size());
        const bool copies = !is_unique(record) ||
                            (!is_unique(shape_of(record)) &&
                             count_new_names(runtime.heap, shape_of(record), shape_of(other)) != 0);
        if (copies) runtime.budget.spend(size);
    }
    put_fields(runtime.heap, record, other);
}

Ref sorted_names(Runtime& runtime, Value record) {
    Shape& shape = shape_of(record).shape();
    if (!shape.sorted_names.is(Tag::list)) {
        sort_fields(runtime.budget, record);
        runtime.budget.spend(shape.size);
        shape.sorted_names = allocate_tuple(runtime.heap, Tag::list, shape.size).take();
        Tuple& names = shape.sorted_names.tuple();
        for (const std::uint32_t slot : std::span(shape.order(), shape.size)) {
            names[names.size++] = retain(shape.names()[slot]);
        }
    }
    return share(runtime.heap, shape.sorted_names);
}

Ref sorted_pairs(Runtime& runtime, Value record) {
    const std::size_t size = field_names(record).size();
    sort_fields(runtime.budget, record);
    runtime.budget.spend(size);
    ListBuilder pairs(runtime.heap, size);
    for (std::size_t position = 0; position < size; ++position) {
        const Field field = sorted_field(record, position);
        pairs.add(make_pair(runtime.heap, field.name, field.value));
    }
    return pairs.finish();
}

}  // namespace sennit::vm
