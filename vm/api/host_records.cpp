// A `to_sennit` function passes the same names for every element. Checking, interning and adding
// each of them every time would be most of its cost. So the heap remembers the shape of a list of
// names among its transitions, under a cheap hash of the list, and the names need only be compared.
#include "vm/api/host_records.hpp"

#include "vm/api/access.hpp"
#include "vm/api/host_scalars.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

using Fields = std::span<const Vm::Field>;

// More than this make a map, whose keys are unlikely to come again.
constexpr std::size_t most_remembered_names = 60;
// How many lists with one hash are told apart.
constexpr int most_collisions = 8;

// From the first and last names alone, which nearly always tell a host's lists apart.
Value key_of(Fields fields) {
    const auto sample = [](std::string_view name) -> std::uint32_t {
        return name.empty() ? 0
                            : static_cast<unsigned char>(name.front()) +
                                  251 * static_cast<std::uint32_t>(name.size());
    };
    return Value::from_bits((sample(fields.front().first) * 4093 + sample(fields.back().first)) *
                                67 +
                            static_cast<std::uint32_t>(fields.size()));
}

bool has_names(Shape& shape, Fields fields) {
    if (shape.size != fields.size()) return false;
    const Value* known = shape.names();
    for (const auto& [name, value] : fields) {
        if (!is_same_name(name, symbol_name(*known++))) return false;
    }
    return true;
}

[[gnu::noinline]] Ref make_name_by_name(Session& session, Fields fields) {
    Heap& heap = session.machine.heap;
    Ref record = empty_record(heap, fields.size());
    for (const auto& [name, value] : fields) {
        const Ref symbol = make_symbol(heap, checked_text(name));
        put_field(heap, record.place(), *symbol, share(heap, unwrap_own(session, value)));
    }
    return record;
}

[[gnu::cold, gnu::noinline]] Ref make_and_remember(Session& session, Fields fields, Value key,
                                                   Value attempt) {
    Heap& heap = session.machine.heap;
    Ref record = make_name_by_name(session, fields);
    // A list that repeats a name has no shape of its own.
    if (field_names(*record).size() == fields.size())
        heap.transitions().add(heap, key, attempt, shape_of(*record));
    return record;
}

// Without a block at hand, it goes the long way.
Ref make_with_shape(Session& session, Value shape, Fields fields) {
    Heap& heap = session.machine.heap;
    for (const auto& [name, value] : fields) unwrap_own(session, value);
    const auto size = static_cast<std::uint32_t>(fields.size() + 1);
    Tuple* const tuple = try_allocate_tuple(heap, size);
    if (tuple == nullptr) return make_name_by_name(session, fields);
    tuple->size = size;
    Value* slot = tuple->storage();
    ++shape.object().references;
    *slot = shape;
    for (const auto& [name, value] : fields) *++slot = retain(Access::unwrap(value));
    return {heap, Value::of_pointer(Tag::record, tuple)};
}

}  // namespace

Ref make_host_record(Session& session, Fields fields) {
    if (fields.empty() || fields.size() > most_remembered_names)
        return make_name_by_name(session, fields);
    Heap& heap = session.machine.heap;
    const Value key = key_of(fields);
    for (int attempt = 0; attempt < most_collisions; ++attempt) {
        const Value shape = heap.transitions().find(key, Value::from_bits(attempt));
        if (shape.is(Tag::absent))
            return make_and_remember(session, fields, key, Value::from_bits(attempt));
        if (has_names(shape.shape(), fields)) return make_with_shape(session, shape, fields);
    }
    return make_name_by_name(session, fields);
}

}  // namespace sennit::vm
