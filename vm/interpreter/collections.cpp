#include "vm/interpreter/collections.hpp"

#include <algorithm>

#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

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
    const std::span<Value> names = field_names(collection);
    m.budget.spend(names.size());
    ListBuilder pairs(m.heap, names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
        pairs.add(make_list(m.heap, {names[i], field_values(collection)[i]}));
    }
    return pairs.finish();
}

Ref record_of_pairs(Machine& m, Value list) {
    require_sound(list.is_sequence());
    Buffer<Value> fields(m.heap);
    for (Cursor at(list); !at.done();) {
        const Value pair = at.next();
        if (!pair.is(Tag::list) || pair.tuple().size != 2 || !pair.tuple()[0].is_symbol()) {
            fail_with_hint(
                "braces make a record; to group phrases, use parentheses",
                "a record is made of `name: value` fields or [symbol, value] pairs, but got {}",
                describe(m, pair));
        }
        m.budget.spend();
        m.budget.spend_bytes(symbol_name(pair.tuple()[0]).size());
        fields.append(pair.tuple().items(), 2);
    }
    return make_record(m.heap, {fields.begin(), fields.size()});
}

bool has_no_other_fields(Machine& m, Value record, Value allowed) {
    if (!record.is(Tag::record)) return false;
    const std::span<Value> names = allowed.tuple().span();
    auto next = names.begin();
    for (const Value name : field_names(record)) {
        next = std::find_if(next, names.end(), [name](Value other) { return other.same(name); });
        if (next == names.end()) return false;
    }
    m.budget.spend(names.size() / 16);
    return true;
}

}  // namespace sennit::vm
