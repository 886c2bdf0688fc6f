#include "vm/values/list.hpp"

#include <algorithm>

#include "vm/values/fault.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

std::size_t tuple_bytes(std::size_t capacity) {
    return sizeof(Tuple) + capacity * sizeof(Value);
}

void check_size(Heap& heap, std::size_t size) {
    if (size <= max_object_size) return;
    heap.require_room(size, sizeof(Value));
    fail_as(ErrorKind::limit, "a list in memory cannot have more than {} elements",
            max_object_size);
}

void append_shared(Tuple& tuple, std::span<const Value> items) {
    for (const Value item : items) tuple[tuple.size++] = retain(item);
}

}  // namespace

Ref allocate_tuple(Heap& heap, Tag tag, std::size_t capacity) {
    check_size(heap, capacity);
    auto* tuple = new (heap.allocate(tuple_bytes(capacity))) Tuple;
    tuple->capacity = static_cast<std::uint32_t>(capacity);
    return {heap, Value::of_pointer(tag, tuple)};
}

Ref make_tuple(Heap& heap, Tag tag, std::span<const Value> items) {
    Ref result = allocate_tuple(heap, tag, items.size());
    append_shared(result->tuple(), items);
    return result;
}

Tuple& make_tuple_room(Heap& heap, Value& tuple, std::size_t extra) {
    constexpr std::size_t smallest_growth = 4;
    Tuple& old = tuple.tuple();
    const std::size_t wanted = old.size + extra;
    if (!is_unique(tuple)) {
        Ref copy = allocate_tuple(heap, tuple.tag(), wanted);
        append_shared(copy->tuple(), old.span());
        heap.store(tuple, copy.take());
    } else if (wanted > old.capacity) {
        check_size(heap, wanted);
        const std::size_t capacity = std::min(
            heap.next_capacity(old.capacity, std::max(wanted, smallest_growth), sizeof(Value)),
            max_object_size);
        auto* grown = static_cast<Tuple*>(
            heap.reallocate(&old, tuple_bytes(old.capacity), tuple_bytes(capacity)));
        grown->capacity = static_cast<std::uint32_t>(capacity);
        tuple = Value::of_pointer(tuple.tag(), grown);
    }
    return tuple.tuple();
}

void pack_if_text(Heap& heap, Value& list) {
    if (!list.is(Tag::list) || list.tuple().size == 0) return;
    std::size_t room = 0;
    for (const Value item : list.tuple().span()) {
        if (!item.is(Tag::character)) return;
        room += item.character() < 0x80 ? 1 : text::max_encoded_size;
    }
    Ref packed = allocate_string(heap, room);
    char* out = packed->string().storage();
    for (const Value item : list.tuple().span()) out = text::encode(item.character(), out);
    packed->string().size = static_cast<std::uint32_t>(out - packed->string().data);
    heap.store(list, packed.take());
}

void unpack(Heap& heap, Value& sequence) {
    if (sequence.is(Tag::list)) return;
    Ref list = allocate_tuple(heap, Tag::list, size_of(heap, sequence));
    Tuple& items = list->tuple();
    for (Cursor at(sequence); !at.done();) items[items.size++] = at.next();
    heap.store(sequence, list.take());
}

std::uint64_t size_of(Heap& heap, Value sequence) {
    if (sequence.is(Tag::list)) return sequence.tuple().size;
    if (sequence.is(Tag::range)) return sequence.range().size;
    return count_characters(heap, sequence.string());
}

Value element_of(Heap& heap, Value sequence, std::uint64_t index) {
    if (sequence.is(Tag::list)) return sequence.tuple()[index];
    if (sequence.is(Tag::range)) return Value::of_number(sequence.range().at(index));
    const char* at = sequence.string().data + offset_of_character(heap, sequence.string(), index);
    return Value::of_character(text::decode(at));
}

}  // namespace sennit::vm
