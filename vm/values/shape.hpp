// Shapes: the names of a record's fields, in the order in which they were first written.
//
// Records from one place in a script or a data file share a shape. A name's position in it is the
// field's slot. Names are interned symbols, so finding one compares pointers and never text.
//
// A shape with one owner grows in place, which makes a record a hash map. A shared one is copied,
// and the heap remembers the small copies as transitions: "this shape plus that name gives this
// one". So all the records that a loop makes with `{...r, total: n}` share one shape again.
#pragma once

#include <cstdint>
#include <span>

#include "vm/values/budget.hpp"
#include "vm/values/heap.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {

// Three arrays follow this header: `names`, `order` and `index`.
struct Shape : Object {
    // Up to this capacity there is no index, since a scan is quicker.
    static constexpr std::size_t longest_scan = 8;

    std::uint32_t size = 0;
    std::uint32_t capacity = 0;
    std::uint32_t sorted = 0;       // How many of the first slots `order` holds.
    std::uint32_t transitions = 0;  // How many remembered transitions led to it.
    std::size_t index_size = 0;     // 0, or a power of two that is at least twice the capacity.
    std::uint64_t fingerprint = 0;  // The same for any two shapes of the same names, in any order.
    Value sorted_names;             // The list that `fields` gives, once asked for. Otherwise 0.
    // For a host's struct that has members which the program cannot see: a record with the names of
    // them all, for an error to show. Otherwise 0.
    Value outline;

    // Counted symbols.
    Value* names() { return reinterpret_cast<Value*>(this + 1); }
    // Slots, in the order of their names. Its room is set aside so that sorting cannot fail.
    std::uint32_t* order() { return reinterpret_cast<std::uint32_t*>(names() + capacity); }
    // A hash table of slots, with linear probing. Its empty places hold no_slot.
    std::uint32_t* index() { return order() + capacity; }
};

inline constexpr std::uint32_t no_slot = 0xFFFF'FFFF;

// find_slot, with no guess.
std::uint32_t search_for_slot(Shape& shape, Value symbol) noexcept;

// The slot of a value that is_symbol, or no_slot. A name is most often sought again in the same
// map, or in a record like the last, so the slot where it was last found is tried first.
[[gnu::always_inline]] inline std::uint32_t find_slot(Shape& shape, Value symbol) noexcept {
    const std::uint32_t guess = symbol.is(Tag::symbol) ? symbol.string().last_slot : 0;
    if (guess < shape.size && shape.names()[guess].same(symbol)) [[likely]]
        return guess;
    return search_for_slot(shape, symbol);
}

// Whether every name of `shape` is one of `allowed`.
bool has_only_names_of(Shape& shape, Shape& allowed) noexcept;

// An empty shape of the caller's own, with room for `capacity` names.
Ref allocate_shape(Heap& heap, std::size_t capacity);
// An empty shape to which about `expected` names will be added. If those are few it is shared, so
// that the same names lead to the same shape.
Ref starting_shape(Heap& heap, std::size_t expected);
// That shared one, borrowed, or absent if there is none yet. It is the transition from nothing.
inline Value shared_empty_shape(Heap& heap) noexcept {
    return heap.transitions().find(Value::null(), Value::null());
}

// These replace `shape`, which the caller owns, and leave it as it was if they fail.

// Adds a symbol that it lacks.
void add_name(Heap& heap, Value& shape, Value symbol);
// Adds the names that it lacks of another shape. `count` is count_new_names of the two.
void add_names(Heap& heap, Value& shape, Value other, std::size_t count);
std::size_t count_new_names(Heap& heap, Value shape, Value other) noexcept;

// Puts the slots that are not yet in `order` there.
void complete_order(Shape& shape) noexcept;
// The same, with its steps spent first.
void complete_order(Budget& budget, Shape& shape);

// Frees a shape that has no references left.
void destroy_shape(Heap& heap, Shape& shape) noexcept;

}  // namespace sennit::vm
