// One Vm's memory: the memory limit, reuse of small blocks, and the end of an object's life.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>
#include <utility>

#include "vm/values/value.hpp"

namespace sennit::vm {

class Heap {
  public:
    Heap() = default;
    Heap(const Heap&) = delete;
    Heap& operator=(const Heap&) = delete;
    ~Heap();

    void set_limit(std::uint64_t bytes) { limit_ = bytes; }
    [[nodiscard]] std::size_t used() const { return used_; }

    // A block that was kept for reuse, or null.
    void* try_allocate(std::size_t size) noexcept {
        if (size > largest_small) return nullptr;
        Shelf& shelf = shelves_[shelf_of(size)];
        FreeBlock* block = shelf.first;
        if (block == nullptr) return nullptr;
        shelf.first = block->next;
        --shelf.count;
        return block;
    }
    // These throw a Fault, before allocating, at the limit. A block is freed with its size.
    void* allocate(std::size_t size) {
        void* block = try_allocate(size);
        return block != nullptr ? block : allocate_fresh(size);
    }
    void* reallocate(void* block, std::size_t old_size, std::size_t new_size);
    void free(void* block, std::size_t size) noexcept {
        if (size <= largest_small) {
            Shelf& shelf = shelves_[shelf_of(size)];
            if (shelf.count != shelf_room) {
                shelf.first = new (block) FreeBlock{shelf.first};
                ++shelf.count;
                return;
            }
        }
        give_back(block, size);
    }
    // Grows an array, which may be null, to hold `wanted` items, and updates `capacity`.
    void* grow_array(void* array, std::size_t& capacity, std::size_t wanted, std::size_t item_size);
    // The capacity to grow to: double if the limit allows, and never less than `wanted`.
    std::size_t next_capacity(std::size_t capacity, std::size_t wanted, std::size_t item_size);
    // Throws unless `count` more items of `size` bytes could be allocated.
    void require_room(std::uint64_t count, std::size_t size = 1);
    // Returns the blocks kept for reuse to the system.
    void trim() noexcept;

    [[gnu::always_inline]] void release(Value value) noexcept {
        if (value.is_object() && --value.object().references == 0) destroy(value);
    }
    // Stores an owned value, and releases the one that was there.
    [[gnu::always_inline]] void store(Value& place, Value owned) noexcept {
        release(std::exchange(place, owned));
    }

    // The one symbol object of this name, with a new reference. See make_symbol.
    Value intern(std::string_view name);

  private:
    struct FreeBlock {
        FreeBlock* next;
    };
    struct Shelf {
        FreeBlock* first = nullptr;
        std::size_t count = 0;
    };

    static constexpr std::size_t grain = 16;
    static constexpr std::size_t largest_small = 512;
    // Reuse would hide stale pointers from AddressSanitizer.
#ifdef SENNIT_SANITIZE_ADDRESS
    static constexpr std::size_t shelf_room = 0;
#else
    static constexpr std::size_t shelf_room = 128;
#endif

    static constexpr std::size_t shelf_of(std::size_t size) {
        return (size + grain - 1) / grain;
    }
    static constexpr std::size_t rounded(std::size_t size) {
        return shelf_of(size) * grain;
    }
    // What a block costs, with an allowance for malloc's own header.
    static constexpr std::size_t cost(std::size_t size) {
        return rounded(size) + grain;
    }

    void* allocate_fresh(std::size_t size);
    void give_back(void* block, std::size_t size) noexcept;
    void destroy(Value dead) noexcept;
    void destroy_leaf(Value dead) noexcept;
    String*& bucket_of(std::string_view name) noexcept;
    void grow_symbol_table();
    void forget_symbol(const String& symbol) noexcept;

    std::array<Shelf, largest_small / grain + 1> shelves_;
    std::size_t used_ = 0;
    std::uint64_t limit_ = std::numeric_limits<std::uint64_t>::max();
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
        std::swap(heap_, other.heap_);
        std::swap(value_, other.value_);
        other.reset();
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
    void reset() noexcept {
        if (heap_ != nullptr) heap_->release(take());
    }

    Heap* heap_ = nullptr;
    Value value_;
};

// A new reference to a borrowed value.
inline Ref share(Heap& heap, Value value) {
    return {heap, retain(value)};
}

}  // namespace sennit::vm
