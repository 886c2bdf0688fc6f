#include "vm/values/heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "vm/system/bits.hpp"
#include "vm/system/pages.hpp"
#include "vm/values/fault.hpp"
#include "vm/values/shape.hpp"
#include "vm/values/spare_blocks.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

// Keeps reading past the end of a large string harmless. See String.
constexpr std::size_t large_padding = Heap::has_pools ? short_text : 0;

// A large block may have more room than was asked for, so that it can be reused for other sizes.
// A header before it says how much it holds. Without pools nothing is reused, and there is none.
constexpr std::size_t large_header = Heap::has_pools ? 16 : 0;

constexpr std::size_t bytes_for(std::size_t held) {
    return large_header + held + large_padding;
}

// What a block from malloc costs, with an allowance for malloc's own header.
constexpr std::size_t cost_of(std::size_t held) {
    return bytes_for(held) + 16;
}

void* header_of(void* block) {
    return static_cast<char*>(block) - large_header;
}

std::size_t held_by(void* block, std::size_t size_asked) {
    return Heap::has_pools ? *static_cast<std::size_t*>(header_of(block)) : size_asked;
}

[[noreturn]] void fail_out_of_memory() {
    fail_as(ErrorKind::limit, "the system is out of memory");
}

// The block in what malloc or realloc gave.
void* block_in(void* memory, std::size_t held) {
    if (memory == nullptr) fail_out_of_memory();
    prefer_huge_pages(memory, held);
    if (Heap::has_pools) new (memory) std::size_t(held);
    return static_cast<char*>(memory) + large_header;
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
        const std::size_t most_bytes = allocates_singly_ ? 0 : room_left() / 8;
        if (!pools_.add_slab(size, most_bytes)) fail_out_of_memory();
        return pools_.try_take(size);
    }
    if (keeps_spare_blocks_ && SpareBlocks::takes(size)) {
        if (spare_blocks_ == nullptr) spare_blocks_ = new (std::nothrow) SpareBlocks;
        if (void* spare = spare_blocks_ != nullptr ? spare_blocks_->take(size) : nullptr)
            return spare;
        const std::size_t rounded = SpareBlocks::rounded(size);
        if (has_room(cost_of(rounded), 1)) size = rounded;
    }
    require_room(cost_of(size));
    void* block = block_in(std::malloc(bytes_for(size)), size);
    large_bytes_ += cost_of(size);
    return block;
}

void Heap::free_large(void* block, std::size_t size) noexcept {
    const std::size_t held = held_by(block, size);
    if (spare_blocks_ != nullptr && SpareBlocks::takes(held) &&
        spare_blocks_->try_keep(block, held)) {
        return;
    }
    return_to_system(block, held);
}

void Heap::free_spare_blocks() noexcept {
    keeps_spare_blocks_ = false;
    if (spare_blocks_ == nullptr) return;
    spare_blocks_->hand_over([this](void* block) { return_to_system(block, held_by(block, 0)); });
    delete std::exchange(spare_blocks_, nullptr);
}

void Heap::return_to_system(void* block, std::size_t held) noexcept {
    large_bytes_ -= cost_of(held);
    std::free(header_of(block));
}

void* Heap::reallocate(void* block, std::size_t old_size, std::size_t new_size) {
    // Only a copy can use a spare block, but near the limit there is no room for one.
    const bool may_use_spare =
        keeps_spare_blocks_ && SpareBlocks::takes(new_size) && has_room(cost_of(new_size), 1);
    if (is_pooled(std::min(old_size, new_size)) || may_use_spare) {
        void* moved = allocate(new_size);
        std::memcpy(moved, block, std::min(old_size, new_size));
        free(block, old_size);
        return moved;
    }
    const std::size_t held = held_by(block, old_size);
    if (new_size > held) require_room(new_size - held);
    void* moved = block_in(std::realloc(header_of(block), bytes_for(new_size)), new_size);
    large_bytes_ = large_bytes_ - held + new_size;
    return moved;
}

std::size_t Heap::next_capacity(std::size_t capacity, std::size_t wanted, std::size_t item_size) {
    if (has_room(std::uint64_t{2} * capacity + wanted, item_size))
        return std::max(wanted, 2 * capacity);
    require_room(wanted - capacity, item_size);
    // Near the limit, taking half of what is left keeps growth geometric without wasting the rest.
    const std::size_t affordable = room_left() / item_size / 2;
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
        auto* next = bit_cast<Tuple*>(tuple->references);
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
                item.object().references = bit_cast<std::uintptr_t>(next);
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
