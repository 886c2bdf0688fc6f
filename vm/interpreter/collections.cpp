#include "vm/interpreter/collections.hpp"

#include <algorithm>

#include "vm/operations/operations.hpp"
#include "vm/operations/records.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {

void release_dead(Machine& m, Value changing, std::size_t first_dead) {
    constexpr std::size_t cheap_to_copy = 16;
    if (!changing.is_object()) return;
    if (changing.is_tuple() ? is_editable(changing) : is_unique(changing)) return;
    const std::size_t size = changing.is_tuple()        ? changing.tuple().size
                             : changing.is(Tag::string) ? changing.string().size / sizeof(Value)
                                                        : 0;
    if (size > cheap_to_copy) {
        m.clear_registers(first_dead, std::min(first_dead + size, m.registers_left()));
    }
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

// A string that was spread into the list has become it, and must not stay trusted, or text if
// empty.
void end_list(Machine& m, Value& list) {
    if (list.is(Tag::string)) {
        Ref plain =
            list.string().size == 0 ? make_list(m.heap, {}) : distrusted(m, share(m.heap, list));
        return m.heap.store(list, plain.take());
    }
    if (!list.is(Tag::list) || list.tuple().size == 0 || !list.tuple()[0].is(Tag::character))
        return;
    m.budget.spend_bytes(list.tuple().size);
    pack_if_text(m.heap, list);
}

Ref spread(Machine& m, Value collection) {
    if (collection.is_sequence()) return share(m.heap, collection);
    if (!collection.is(Tag::record)) {
        fail("`...` needs a list or a record, but got {}", describe(m, collection));
    }
    return sorted_pairs(m, collection);
}

Ref record_of_pairs(Machine& m, Value list) {
    require_sound(list.is_sequence());
    Ref record = empty_record(m.heap, list.is(Tag::list) ? list.tuple().size : 0);
    for (Cursor at(list); !at.done();) {
        const Value pair = at.next();
        const bool is_pair = pair.is(Tag::list) && pair.tuple().size == 2;
        if (!is_pair || !pair.tuple()[0].is_symbol()) {
            fail_with_hint(
                "braces make a record; to group phrases, use parentheses",
                "a record is made of `name: value` fields or [symbol, value] pairs, but got {}{}",
                is_pair ? "a pair that starts with " : "",
                describe(m, is_pair ? pair.tuple()[0] : pair));
        }
        m.budget.spend();
        put_field(m.heap, record.place(), pair.tuple()[0], share(m.heap, pair.tuple()[1]));
    }
    return record;
}

bool has_no_other_fields(Machine& m, Value record, Value allowed) {
    if (!record.is(Tag::record)) return false;
    m.spend_on_registers(allowed.shape().size);
    return has_only_names_of(shape_of(record).shape(), allowed.shape());
}

}  // namespace sennit::vm
