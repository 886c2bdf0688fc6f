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
    Ref list = allocate_tuple(runtime.heap, Tag::list, size);
    Tuple& pairs = list->tuple();
    Shape& shape = shape_of(record).shape();
    for (const std::uint32_t slot : std::span(shape.order(), size)) {
        pairs[pairs.size] =
            make_pair(runtime.heap, shape.names()[slot], field_values(record)[slot]).take();
        ++pairs.size;
    }
    return list;
}

}  // namespace sennit::vm
