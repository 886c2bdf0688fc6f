#include "vm/values/heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "vm/system/pages.hpp"
#include "vm/values/fault.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

// No block is larger, which keeps every sum of sizes far from overflow.
constexpr std::uint64_t address_space = std::uint64_t{1} << 46;

[[noreturn]] void fail_out_of_memory() {
    fail_as(ErrorKind::limit, "the system is out of memory");
}

}  // namespace

Heap::~Heap() {
    trim();
}

void Heap::require_room(std::uint64_t count, std::size_t size) {
    const std::uint64_t limit = std::min(limit_, address_space);
    const auto fits = [&] { return count <= address_space && used_ + count * size <= limit; };
    if (fits()) return;
    trim();
    if (!fits()) fail_limit("memory", "memory", limit, "bytes");
}

void* Heap::allocate_fresh(std::size_t size) {
    require_room(cost(size));
    void* block = std::malloc(rounded(size));
    if (block == nullptr) fail_out_of_memory();
    used_ += cost(size);
    if (size > largest_small) prefer_huge_pages(block, size);
    return block;
}

void Heap::give_back(void* block, std::size_t size) noexcept {
    used_ -= cost(size);
    std::free(block);
}

void* Heap::reallocate(void* block, std::size_t old_size, std::size_t new_size) {
    if (old_size <= largest_small) {
        void* moved = allocate(new_size);
        std::memcpy(moved, block, std::min(old_size, new_size));
        free(block, old_size);
        return moved;
    }
    if (new_size > old_size) require_room(cost(new_size) - cost(old_size));
    void* moved = std::realloc(block, rounded(new_size));
    if (moved == nullptr) fail_out_of_memory();
    used_ = used_ - cost(old_size) + cost(new_size);
    prefer_huge_pages(moved, new_size);
    return moved;
}

std::size_t Heap::next_capacity(std::size_t capacity, std::size_t wanted, std::size_t item_size) {
    require_room(wanted - capacity, item_size);
    // Near the limit, taking half of what is left keeps growth geometric without wasting the rest.
    const std::size_t affordable = (std::min(limit_, address_space) - used_) / item_size / 2;
    return std::max(wanted, capacity + std::min(capacity, affordable));
}

void* Heap::grow_array(void* array, std::size_t& capacity, std::size_t wanted,
                       std::size_t item_size) {
    constexpr std::size_t smallest = 8;
    const std::size_t grown = next_capacity(capacity, std::max(wanted, smallest), item_size);
    array = array == nullptr ? allocate(grown * item_size)
                             : reallocate(array, capacity * item_size, grown * item_size);
    capacity = grown;
    return array;
}

void Heap::trim() noexcept {
    for (std::size_t i = 0; i < shelves_.size(); ++i) {
        Shelf& shelf = shelves_[i];
        while (shelf.first != nullptr) {
            give_back(std::exchange(shelf.first, shelf.first->next), i * grain);
        }
        shelf.count = 0;
    }
}

void Heap::destroy_leaf(Value dead) noexcept {
    if (dead.is(Tag::range)) return free(&dead.range(), sizeof(Range));
    if (dead.is(Tag::host_function)) {
        delete dead.host_function().callable;
        return free(&dead.host_function(), sizeof(HostObject));
    }
    String& string = dead.string();
    if (dead.is(Tag::symbol)) {
        forget_symbol(string);
    } else if (string.notes != nullptr) {
        discard_notes(*this, string);
    }
    free(&string, sizeof(String) + string.capacity);
}

// Dead tuples wait in a list threaded through their reference counts, so that freeing a value of
// any depth takes neither native stack nor memory.
void Heap::destroy(Value dead) noexcept {
    if (!dead.is_tuple()) return destroy_leaf(dead);
    for (Tuple* tuple = &dead.tuple(); tuple != nullptr;) {
        auto* next = std::bit_cast<Tuple*>(tuple->references);
        for (const Value item : tuple->span()) {
            if (!item.is_object() || --item.object().references != 0) continue;
            if (item.is_tuple()) {
                item.object().references = std::bit_cast<std::uint64_t>(next);
                next = &item.tuple();
            } else {
                destroy_leaf(item);
            }
        }
        free(tuple, sizeof(Tuple) + tuple->capacity * sizeof(Value));
        tuple = next;
    }
}

}  // namespace sennit::vm
