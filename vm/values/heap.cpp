#include "vm/values/heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "vm/system/pages.hpp"
#include "vm/values/fault.hpp"
#include "vm/values/shape.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

// Keeps reading past the end of a large string harmless. See String.
constexpr std::size_t large_padding = Heap::has_pools ? short_text : 0;

// What a block from malloc costs, with an allowance for malloc's own header.
constexpr std::size_t cost_of(std::size_t size) {
    return size + large_padding + 16;
}

[[noreturn]] void fail_out_of_memory() {
    fail_as(ErrorKind::limit, "the system is out of memory");
}

// Whether it is a string that holds nothing but its own text, as most do.
bool is_plain_string(Value value) {
    return value.is(Tag::string) && value.string().notes == nullptr && value.string().capacity != 0;
}

}  // namespace

// Searching the pools costs no steps. So a long search that recovers less than a byte for each
// block visited counts as reaching the limit: a script could otherwise cause one at every step.
void Heap::find_room(std::uint64_t count, std::size_t size) {
    constexpr std::size_t short_search = 1 << 16;
    const std::size_t before = used();
    const std::size_t visited = trim();
    if (has_room(count, size) && visited <= std::max(short_search, before - used())) return;
    fail_limit("memory", "memory", limit_, "bytes");
}

void* Heap::allocate_fresh(std::size_t size) {
    if (is_pooled(size)) {
        require_room(Pools::smallest_slab_for(size));
        // Near the limit, slabs shrink to leave room for large blocks.
        const std::size_t most_bytes = allocates_singly_ ? 0 : (limit_ - used()) / 8;
        if (!pools_.add_slab(size, most_bytes)) fail_out_of_memory();
        return pools_.try_take(size);
    }
    require_room(cost_of(size));
    void* block = std::malloc(size + large_padding);
    if (block == nullptr) fail_out_of_memory();
    large_bytes_ += cost_of(size);
    prefer_huge_pages(block, size);
    return block;
}

void Heap::free_large(void* block, std::size_t size) noexcept {
    large_bytes_ -= cost_of(size);
    std::free(block);
}

void* Heap::reallocate(void* block, std::size_t old_size, std::size_t new_size) {
    if (is_pooled(std::min(old_size, new_size))) {
        void* moved = allocate(new_size);
        std::memcpy(moved, block, std::min(old_size, new_size));
        free(block, old_size);
        return moved;
    }
    if (new_size > old_size) require_room(new_size - old_size);
    void* moved = std::realloc(block, new_size + large_padding);
    if (moved == nullptr) fail_out_of_memory();
    large_bytes_ = large_bytes_ - old_size + new_size;
    prefer_huge_pages(moved, new_size);
    return moved;
}

std::size_t Heap::next_capacity(std::size_t capacity, std::size_t wanted, std::size_t item_size) {
    if (has_room(2 * capacity + wanted, item_size)) return std::max(wanted, 2 * capacity);
    require_room(wanted - capacity, item_size);
    // Near the limit, taking half of what is left keeps growth geometric without wasting the rest.
    const std::size_t affordable = (limit_ - used()) / item_size / 2;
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

[[gnu::noinline]] void Heap::destroy_leaf(Value dead) noexcept {
    if (dead.is(Tag::shape)) return destroy_shape(*this, dead.shape());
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
    String* const owner = string.owner();
    free(&string, string_block_size(string.capacity));
    // An owner has no owner, so this goes no deeper.
    if (owner != nullptr) release(Value::of_pointer(Tag::string, owner));
}

// Dead tuples wait in a list threaded through their reference counts, so that freeing a value of
// any depth takes neither native stack nor memory.
[[gnu::noinline]] void Heap::destroy_tuples(Tuple* tuple) noexcept {
    while (tuple != nullptr) {
        auto* next = std::bit_cast<Tuple*>(tuple->references);
        if (tuple->is_view()) [[unlikely]] {
            tuple->first = tuple->storage();
            tuple->size = tuple->capacity = 1;
        }
        const Value* const end = tuple->items() + tuple->size;
        for (const Value* at = tuple->items(); at != end; ++at) {
            const Value item = *at;
            if (!item.is_object()) continue;
            if (end - at > std::ptrdiff_t{prefetch_distance}) at[prefetch_distance].prefetch();
            if (--item.object().references != 0) continue;
            if (item.is_tuple()) {
                item.object().references = std::bit_cast<std::uint64_t>(next);
                next = &item.tuple();
            } else if (is_plain_string(item)) {
                free(&item.string(), string_block_size(item.string().capacity));
            } else {
                destroy_leaf(item);
            }
        }
        free(tuple, tuple->block_size());
        tuple = next;
    }
}

void Heap::destroy(Value dead) noexcept {
    if (dead.is_tuple()) return destroy_tuples(&dead.tuple());
    if (!is_plain_string(dead)) return destroy_leaf(dead);
    free(&dead.string(), string_block_size(dead.string().capacity));
}

void Ref::release(Heap* heap, Value object) noexcept {
    if (heap != nullptr) heap->release(object);
}

}  // namespace sennit::vm
