// A heap's memory of which shape results from adding a name, or another shape's names, to a shape.
#pragma once

#include <cstddef>

#include "vm/values/value.hpp"

namespace sennit::vm {

class Heap;

// A hash table of fixed size, which forgets everything when it is half full or memory is short. It
// holds a reference to all that it mentions, so none of that can change or be replaced.
class Transitions {
  public:
    // Borrowed until the next allocation, or absent.
    [[nodiscard]] Value find(Value from, Value added) const noexcept {
        return entries_ == nullptr ? Value::absent() : place_of(from, added).to;
    }
    // For a transition that it lacks.
    void add(Heap& heap, Value from, Value added, Value to);
    void forget(Heap& heap) noexcept;

  private:
    struct Entry {
        Value from;
        Value added;
        Value to = Value::absent();  // Absent in an empty place.
    };

    static constexpr int place_bits = 8;
    static constexpr std::size_t places = std::size_t{1} << place_bits;

    [[nodiscard]] Entry& place_of(Value from, Value added) const noexcept {
        constexpr std::uint64_t mixer = 0x9E3779B97F4A7C15;
        std::size_t place = (from.bits() * mixer + added.bits()) * mixer >> (64 - place_bits);
        for (;; place = (place + 1) % places) {
            Entry& entry = entries_[place];
            if ((entry.from.same(from) && entry.added.same(added)) || entry.to.is(Tag::absent)) {
                return entry;
            }
        }
    }

    Entry* entries_ = nullptr;  // Allocated on first use.
    std::size_t count_ = 0;
};

}  // namespace sennit::vm
