// One Vm's memory: the memory limit, blocks of any size, and the end of an object's life.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "vm/values/pools.hpp"
#include "vm/values/transitions.hpp"
#include "vm/values/value.hpp"

namespace sennit::vm {

class SpareBlocks;

class Heap {
  public:
    // Pools would hide stale pointers and overruns from AddressSanitizer.
#ifdef SENNIT_SANITIZE_ADDRESS
    static constexpr bool has_pools = false;
#else
    static constexpr bool has_pools = true;
#endif

    Heap() = default;
    Heap(const Heap&) = delete;
    Heap& operator=(const Heap&) = delete;
    ~Heap() {
        transitions_.forget(*this);
        free_spare_blocks();
    }

    void set_limit(std::uint64_t bytes) {
        limit_ = std::min(bytes, address_space);
    }
    // All that is held from the system, whether in use or kept for reuse.
    [[nodiscard]] std::size_t used() const {
        return large_bytes_ + pools_.held();
    }
    // For tests: gives each new block a slab of its own, so that any allocation can be made to
    // fail, and `used` is exact after `trim`.
    void allocate_singly() {
        allocates_singly_ = true;
    }

    // From now until `trim`, freed large blocks are kept for reuse too.
    void keep_spare_blocks() {
        keeps_spare_blocks_ = has_pools;
    }

    // A small block, or null if that would need memory from the system.
    [[gnu::always_inline]] void* try_allocate(std::size_t size) noexcept {
        return is_pooled(size) ? pools_.try_take(size) : nullptr;
    }
    // These throw a Fault, before allocating, at the limit. A block is freed with its size.
    void* allocate(std::size_t size) {
        void* block = try_allocate(size);
        return block != nullptr ? block : allocate_fresh(size);
    }
    void* reallocate(void* block, std::size_t old_size, std::size_t new_size);
    [[gnu::always_inline]] void free(void* block, std::size_t size) noexcept {
        if (is_pooled(size)) return pools_.put_back(block, size);
        free_large(block, size);
    }
    // Grows an array, which may be null, to hold `wanted` items, and updates `capacity`.
    void* grow_array(void* array, std::size_t& capacity, std::size_t wanted, std::size_t item_size);
    // The capacity to grow to: double if the limit allows, and never less than `wanted`.
    std::size_t next_capacity(std::size_t capacity, std::size_t wanted, std::size_t item_size);
    // Throws unless `count` more items of `size` bytes could be allocated.
    void require_room(std::uint64_t count, std::size_t size = 1) {
        if (!has_room(count, size)) [[unlikely]]
            find_room(count, size);
    }
    // Returns what it can of the memory kept for reuse to the system, and gives the number of
    // blocks that it had to visit.
    std::size_t trim() noexcept {
        transitions_.forget(*this);
        free_spare_blocks();
        return pools_.release_free_slabs();
    }

    [[gnu::always_inline]] void release(Value value) noexcept {
        if (value.is_object() && --value.object().references == 0) destroy(value);
    }
    // Stores an owned value, and releases the one that was there.
    [[gnu::always_inline]] void store(Value& place, Value owned) noexcept {
        if (!holds_object(place)) {
            place = owned;
        } else if (const Value old = std::exchange(place, owned); --old.object().references == 0) {
            destroy(old);
        }
    }

    // The one symbol object of this name, with a new reference. See make_symbol.
    Value intern(std::string_view name);
    // The same, borrowed, or null if there is none. See find_symbol.
    [[nodiscard]] String* find_interned(std::string_view name) const noexcept;
    // The symbol that a string spells, borrowed. Absent if there is none, or if the string is not
    // short, or spells a keyword.
    [[nodiscard]] Value find_short_symbol(const String& name) const noexcept;

    Transitions& transitions() {
        return transitions_;
    }

  private:
    // No block is larger, which keeps every sum of sizes far from overflow.
    static constexpr std::uint64_t address_space = std::uint64_t{1}
                                                   << (has_small_addresses ? 31 : 46);

    static constexpr bool is_pooled(std::size_t size) {
        return has_pools && size <= Pools::largest_block;
    }
    // Only while the limit is not passed.
    [[nodiscard]] std::size_t room_left() const {
        return static_cast<std::size_t>(limit_ - used());
    }
    [[nodiscard]] bool has_room(std::uint64_t count, std::size_t size) const {
        return count <= address_space && used() + count * size <= limit_;
    }

    [[gnu::cold]] void find_room(std::uint64_t count, std::size_t size);
    void* allocate_fresh(std::size_t size);
    void free_large(void* block, std::size_t size) noexcept;
    void return_to_system(void* block, std::size_t held) noexcept;
    void free_spare_blocks() noexcept;
    void destroy(Value dead) noexcept;
    void destroy_tuples(Tuple* tuple) noexcept;
    void destroy_leaf(Value dead) noexcept;
    [[nodiscard]] std::uint32_t hash_of(std::string_view name) const noexcept;
    [[nodiscard]] String* find_interned(std::string_view name, std::uint32_t hash) const noexcept;
    [[nodiscard]] String*& bucket_of(std::uint32_t hash) const noexcept {
        return symbol_buckets_[hash & (bucket_count_ - 1)];
    }
    void grow_symbol_table();
    void forget_symbol(const String& symbol) noexcept;

    Pools pools_;
    std::size_t large_bytes_ = 0;  // Of the blocks that are not in pools.
    std::uint64_t limit_ = address_space;
    bool allocates_singly_ = false;
    bool keeps_spare_blocks_ = false;
    SpareBlocks* spare_blocks_ = nullptr;
    Transitions transitions_;
    // Holds no references: a symbol leaves the table when it dies.
    String** symbol_buckets_ = nullptr;
    std::size_t bucket_count_ = 0;
    std::size_t symbol_count_ = 0;
};

// One counted reference.
class Ref {
  public:
    Ref() = default;
    // For a value that is not an object.
    Ref(Value immediate) : value_(immediate) {}
    // Takes over a reference that the caller owned.
    Ref(Heap& heap, Value owned) : heap_(&heap), value_(owned) {}
    Ref(Ref&& other) noexcept : heap_(other.heap_), value_(other.take()) {}
    Ref& operator=(Ref&& other) noexcept {
        Heap* const heap = other.heap_;
        const Value value = other.take();
        reset();
        heap_ = heap;
        value_ = value;
        return *this;
    }
    Ref(const Ref&) = delete;
    Ref& operator=(const Ref&) = delete;
    ~Ref() { reset(); }

    Value operator*() const { return value_; }
    const Value* operator->() const { return &value_; }
    // Hands the reference to the caller.
    Value take() { return std::exchange(value_, Value()); }
    // The owned value, for functions that update one in place. Only for a Ref made with a Heap.
    Value& place() { return value_; }

  private:
    [[gnu::always_inline]] void reset() noexcept {
        if (value_.is_object()) release(heap_, value_);
    }
    // Out of line, since every function that holds a Ref has this twice: once for an exception.
    static void release(Heap* heap, Value object) noexcept;

    Heap* heap_ = nullptr;
    Value value_;
};

// A new reference to a borrowed value.
inline Ref share(Heap& heap, Value value) {
    return {heap, retain(value)};
}

}  // namespace sennit::vm
