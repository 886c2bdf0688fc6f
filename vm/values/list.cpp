#include "vm/values/list.hpp"

#include <algorithm>
#include <limits>

#include "vm/values/fault.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

constexpr std::uint32_t smallest_growth = 4;

void check_size(Heap& heap, std::uint64_t size) {
    if (size <= max_object_size) return;
    heap.require_room(size, sizeof(Value));
    fail_as(ErrorKind::limit, "a list in memory cannot have more than {} elements",
            max_object_size);
}

Value owner_of(Value list) {
    return list.tuple().is_view() ? *list.tuple().storage() : list;
}

// Moves the items of an editable tuple to the start of its storage.
void close_front_gap(Tuple& tuple) {
    tuple.capacity += static_cast<std::uint32_t>(tuple.first - tuple.storage());
    std::copy_n(std::exchange(tuple.first, tuple.storage()), tuple.size, tuple.storage());
}

}  // namespace

Ref allocate_tuple(Heap& heap, Tag tag, std::uint64_t capacity) {
    check_size(heap, capacity);
    auto* tuple = new (heap.allocate(tuple_block_size(to_size(capacity)))) Tuple;
    tuple->capacity = static_cast<std::uint32_t>(capacity);
    return {heap, Value::of_pointer(tag, tuple)};
}

void append_shared(Tuple& tuple, std::span<const Value> items) {
    Value* end = tuple.items() + tuple.size;
    for (const Value item : items) *end++ = retain(item);
    tuple.size += static_cast<std::uint32_t>(items.size());
}

Ref make_tuple(Heap& heap, Tag tag, std::span<const Value> items) {
    Ref result = allocate_tuple(heap, tag, items.size());
    append_shared(result->tuple(), items);
    return result;
}

bool is_worth_viewing(Value list, std::size_t count) {
    constexpr std::size_t cheap_to_copy = 16;
    return count > cheap_to_copy && count >= owner_of(list).tuple().size / 4;
}

Ref sublist(Heap& heap, Value list, std::size_t first, std::size_t count) {
    const std::span<const Value> items = list.tuple().span().subspan(first, count);
    if (!is_worth_viewing(list, count)) return make_tuple(heap, Tag::list, items);
    Ref view = allocate_tuple(heap, Tag::list, 1);
    Tuple& tuple = view->tuple();
    *tuple.storage() = retain(owner_of(list));
    tuple.first = list.tuple().items() + first;
    tuple.size = static_cast<std::uint32_t>(count);
    tuple.capacity = 0;
    return view;
}

void reclaim_owner(Heap& heap, Value& list) noexcept {
    const Tuple& view = list.tuple();
    const Value owner = owner_of(list);
    if (!view.is_view() || !is_unique(list) || !is_unique(owner)) return;
    Tuple& whole = owner.tuple();
    const auto dropped = static_cast<std::uint32_t>(view.first - whole.first);
    for (const Value item : whole.span().first(dropped)) heap.release(item);
    for (const Value item : whole.span().subspan(dropped + view.size)) heap.release(item);
    whole.first = view.first;
    whole.size = view.size;
    whole.capacity -= dropped;
    heap.store(list, retain(owner));
}

Tuple& make_tuple_room(Heap& heap, Value& tuple, std::size_t extra) {
    if (tuple.tuple().is_view()) reclaim_owner(heap, tuple);
    Tuple& old = tuple.tuple();
    std::size_t wanted = old.size + to_size(extra);
    if (!is_editable(tuple)) {
        Ref copy = allocate_tuple(heap, tuple.tag(), wanted);
        append_shared(copy->tuple(), old.span());
        heap.store(tuple, copy.take());
        return tuple.tuple();
    }
    if (wanted > old.capacity && old.first != old.storage()) {
        close_front_gap(old);
        wanted += old.size / 2;  // With less to spare, a queue would move its items again too soon.
    }
    if (wanted <= old.capacity) return old;
    check_size(heap, wanted);
    const std::size_t least = std::max<std::size_t>(wanted, smallest_growth);
    const std::size_t capacity =
        std::min(heap.next_capacity(old.capacity, least, sizeof(Value)), max_object_size);
    auto* grown =
        static_cast<Tuple*>(heap.reallocate(&old, old.block_size(), tuple_block_size(capacity)));
    grown->first = grown->storage();
    grown->capacity = static_cast<std::uint32_t>(capacity);
    tuple = Value::of_pointer(tuple.tag(), grown);
    return *grown;
}

bool try_grow_tuple(Heap& heap, Value& tuple) noexcept {
    Tuple& old = tuple.tuple();
    if (!is_editable(tuple) || old.size > Pools::largest_block) return false;
    Tuple* grown = try_allocate_tuple(heap, std::max(2 * old.size, smallest_growth));
    if (grown == nullptr) return false;
    std::copy_n(old.items(), old.size, grown->storage());
    grown->size = old.size;
    heap.free(&old, old.block_size());
    tuple = Value::of_pointer(tuple.tag(), grown);
    return true;
}

void pack_characters(Heap& heap, Value& list) {
    const std::span<const Value> items = list.tuple().span();
    // If all are ASCII characters, they differ from the character 0 only in their low bits.
    std::uint64_t differences = 0;
    for (const Value item : items) differences |= item.bits() ^ Value::of_character(0).bits();
    if (differences > std::numeric_limits<char32_t>::max()) return;
    const bool is_ascii = differences < 0x80;
    std::size_t size = items.size();
    if (!is_ascii) {
        for (const Value item : items) size += text::encoded_size(item.character()) - 1;
    }
    Ref packed = allocate_string(heap, size);
    String& string = packed->string();
    char* out = string.storage();
    for (const Value item : items) out = text::encode(item.character(), out);
    string.size = static_cast<std::uint32_t>(size);
    string.known_ascii = is_ascii ? string.size : 0;
    heap.store(list, packed.take());
}

void unpack(Heap& heap, Value& sequence) {
    if (sequence.is(Tag::list)) return;
    Ref list = allocate_tuple(heap, Tag::list, size_of(heap, sequence));
    Tuple& items = list->tuple();
    for (Cursor at(sequence); !at.done();) items[items.size++] = at.next();
    heap.store(sequence, list.take());
}

Value unpacked_element(Heap& heap, Value sequence, std::uint64_t index) {
    if (sequence.is(Tag::range)) return Value::of_number(sequence.range().at(index));
    const char* at = sequence.string().data + offset_of_character(heap, sequence.string(), index);
    return Value::of_character(text::decode(at));
}

}  // namespace sennit::vm
