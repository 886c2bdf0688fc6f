// Tuples, and lists in all three of their stored forms: Tuple, String and Range.
//
// The forms overlap: a Tuple may hold nothing but characters, and any form may be empty. An empty
// String is "an empty value that remembers being text".
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>

#include "vm/text/utf8.hpp"
#include "vm/values/heap.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {

constexpr std::size_t tuple_block_size(std::size_t capacity) {
    return sizeof(Tuple) + capacity * sizeof(Value);
}

// An empty tuple with room for `capacity` items, or null if no block is at hand.
[[gnu::always_inline]] inline Tuple* try_allocate_tuple(Heap& heap,
                                                        std::uint32_t capacity) noexcept {
    void* block =
        heap.try_allocate(to_size(sizeof(Tuple) + std::uint64_t{capacity} * sizeof(Value)));
    if (block == nullptr) return nullptr;
    auto* tuple = new (block) Tuple;
    tuple->capacity = capacity;
    return tuple;
}
// An empty tuple with room for `capacity` items.
Ref allocate_tuple(Heap& heap, Tag tag, std::uint64_t capacity);
// Adds a new reference to each of `items` to an editable tuple that has the room.
void append_shared(Tuple& tuple, std::span<const Value> items);
// A tuple with a new reference to each of `items`.
Ref make_tuple(Heap& heap, Tag tag, std::span<const Value> items);
inline Ref make_list(Heap& heap, std::initializer_list<Value> items) {
    return make_tuple(heap, Tag::list, {items.begin(), items.size()});
}

inline Ref make_pair(Heap& heap, Value first, Value second) {
    auto* pair = new (heap.allocate(tuple_block_size(2))) Tuple;
    pair->size = pair->capacity = 2;
    pair->storage()[0] = retain(first);
    pair->storage()[1] = retain(second);
    return {heap, Value::of_pointer(Tag::list, pair)};
}

// Whether `sublist` would be a view. A view keeps all of its owner alive, so a short or small part
// is copied instead.
bool is_worth_viewing(Value list, std::size_t count);
// `count` items of a Tag::list, from position `first`.
Ref sublist(Heap& heap, Value list, std::size_t first, std::size_t count);
// If `list`, which the caller owns, is a view that alone keeps its owner alive, replaces it by the
// owner, cut down to the same items. This is what keeps a list that is used as a queue or a stack
// from being copied: `q := q.[1 ..< count q] ++ [x]`.
void reclaim_owner(Heap& heap, Value& list) noexcept;

// Makes `tuple`, which the caller owns, editable and able to take `extra` more items.
Tuple& make_tuple_room(Heap& heap, Value& tuple, std::size_t extra);

// Doubles the room of a small tuple, which the caller owns, if it is editable and a block is at
// hand.
bool try_grow_tuple(Heap& heap, Value& tuple) noexcept;

// Appends to a Tuple that the caller owns.
inline void push_item(Heap& heap, Value& tuple, Ref item) {
    Tuple* items = &tuple.tuple();
    if (items->size >= items->capacity || !is_unique(tuple)) {
        items = &make_tuple_room(heap, tuple, 1);
    }
    (*items)[items->size++] = item.take();
}

// pack_if_text, for a Tag::list that starts with a character.
void pack_characters(Heap& heap, Value& list);
// Replaces a non-empty Tuple of characters by the String of them, and leaves any other list be.
inline void pack_if_text(Heap& heap, Value& list) {
    if (list.is(Tag::list) && list.tuple().size != 0 && list.tuple()[0].is(Tag::character)) {
        pack_characters(heap, list);
    }
}
// Replaces a String or Range by the Tuple of its elements.
void unpack(Heap& heap, Value& sequence);

// For any value that is_sequence.
inline std::uint64_t size_of(Heap& heap, Value sequence) {
    if (sequence.is(Tag::list)) return sequence.tuple().size;
    return sequence.is(Tag::range) ? sequence.range().size
                                   : count_characters(heap, sequence.string());
}
// element_of, for a String or Range.
Value unpacked_element(Heap& heap, Value sequence, std::uint64_t index);
// Borrowed. `index` must be less than the size.
inline Value element_of(Heap& heap, Value sequence, std::uint64_t index) {
    return sequence.is(Tag::list) ? sequence.tuple()[index]
                                  : unpacked_element(heap, sequence, index);
}

class ListBuilder {
  public:
    explicit ListBuilder(Heap& heap, std::uint64_t expected = 0)
        : heap_(heap), list_(allocate_tuple(heap, Tag::list, expected)) {}

    void add(Ref item) { push_item(heap_, list_.place(), std::move(item)); }
    void add_shared(Value item) { add(share(heap_, item)); }
    Ref finish() {
        pack_if_text(heap_, list_.place());
        return std::move(list_);
    }

  private:
    Heap& heap_;
    Ref list_;
};

// Walks a borrowed sequence: `for (Cursor at(list); !at.done();) use(at.next());`
class Cursor {
  public:
    Cursor() = default;
    explicit Cursor(Value sequence)
        : sequence_(sequence),
          end_(sequence.is(Tag::list)     ? sequence.tuple().size
               : sequence.is(Tag::string) ? sequence.string().size
                                          : sequence.range().size) {}

    [[nodiscard]] bool done() const { return at_ == end_; }
    // Borrowed.
    Value next() {
        if (sequence_.is(Tag::list)) return sequence_.tuple()[at_++];
        if (sequence_.is(Tag::range)) return Value::of_number(sequence_.range().at(at_++));
        const char* byte = sequence_.string().data + at_;
        const char32_t code = text::decode(byte);
        at_ = static_cast<std::uint64_t>(byte - sequence_.string().data);
        return Value::of_character(code);
    }

  private:
    Value sequence_;
    std::uint64_t at_ = 0;
    std::uint64_t end_ = 0;
};

}  // namespace sennit::vm
