#include "vm/values/transitions.hpp"

#include <memory>

#include "vm/values/heap.hpp"

namespace sennit::vm {

void Transitions::add(Heap& heap, Value from, Value added, Value to) {
    if (count_ == places / 2) forget(heap);
    if (entries_ == nullptr) {
        entries_ = static_cast<Entry*>(heap.allocate(places * sizeof(Entry)));
        std::uninitialized_fill_n(entries_, places, Entry());
    }
    place_of(from, added) = {retain(from), retain(added), retain(to)};
    ++count_;
}

void Transitions::forget(Heap& heap) noexcept {
    if (entries_ == nullptr) return;
    for (const Entry& entry : std::span(entries_, places)) {
        for (const Value held : {entry.from, entry.added, entry.to}) heap.release(held);
    }
    heap.free(std::exchange(entries_, nullptr), places * sizeof(Entry));
    count_ = 0;
}

}  // namespace sennit::vm
