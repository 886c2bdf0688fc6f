#include "vm/values/record.hpp"

#include <algorithm>

#include "vm/values/buffer.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {

std::optional<std::size_t> find_field(Value record, std::string_view name) {
    const std::span<Value> names = field_names(record);
    const auto found = std::partition_point(
        names.begin(), names.end(), [name](Value other) { return symbol_name(other) < name; });
    if (found == names.end() || symbol_name(*found) != name) return std::nullopt;
    return found - names.begin();
}

Value field_or_absent(Value value, std::string_view name) {
    const auto index = value.is(Tag::record) ? find_field(value, name) : std::nullopt;
    return index ? field_values(value)[*index] : Value::absent();
}

Ref make_record(Heap& heap, std::span<const Value> pairs) {
    Buffer<std::size_t> order(heap);
    order.reserve(pairs.size() / 2);
    for (std::size_t i = 0; i + 1 < pairs.size(); i += 2) order.push_back(i);
    const auto same_name = [pairs](std::size_t a, std::size_t b) {
        return pairs[a].same(pairs[b]);
    };
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return same_name(a, b) ? a > b : symbol_name(pairs[a]) < symbol_name(pairs[b]);
    });
    order.truncate(std::unique(order.begin(), order.end(), same_name) - order.begin());

    Ref record = allocate_tuple(heap, Tag::record, order.size() + 1);
    push_item(heap, record.place(), allocate_tuple(heap, Tag::list, order.size()));
    Tuple& values = record->tuple();
    Tuple& names = shape_of(*record).tuple();
    for (const std::size_t pair : order) {
        names[names.size++] = retain(pairs[pair]);
        values[values.size++] = retain(pairs[pair + 1]);
    }
    return record;
}

}  // namespace sennit::vm
