// Small blocks of memory.
//
// Blocks of all sizes are cut, one after the other, from slabs that come from malloc. A freed block
// goes on the list for its size, and is the next of that size to be handed out. Nothing is counted
// on the way, so taking and returning a block are a few instructions each. The price is that only a
// search of all the lists can tell which slabs are wholly free, so that waits until memory is
// short.
#pragma once

#include <array>
#include <cstddef>
#include <new>
#include <utility>

#include "vm/values/value.hpp"

namespace sennit::vm {

class Pools {
  public:
    static constexpr std::size_t grain = 8;
    static constexpr std::size_t largest_block = 512;

    Pools() = default;
    Pools(const Pools&) = delete;
    Pools& operator=(const Pools&) = delete;
    ~Pools();

    // Null if that needs a new slab. `size` is from 1 to largest_block.
    [[gnu::always_inline]] void* try_take(std::size_t size) noexcept {
        FreeBlock*& first = lists_[grains_in(size)];
        if (first != nullptr) return std::exchange(first, first->next);
        const std::size_t bytes = grains_in(size) * grain;
        if (bytes > static_cast<std::size_t>(uncut_end_ - uncut_)) return nullptr;
        return std::exchange(uncut_, uncut_ + bytes);
    }
    [[gnu::always_inline]] void put_back(void* block, std::size_t size) noexcept {
        FreeBlock*& first = lists_[grains_in(size)];
        first = new (block) FreeBlock{first};
    }

    // The bytes of a slab that holds just one block of this size.
    static constexpr std::size_t smallest_slab_for(std::size_t size) {
        return slab_overhead + grains_in(size) * grain;
    }
    // Adds a slab with room for a block of `size`, and for more if that takes at most `most_bytes`.
    // False if the system has no memory.
    bool add_slab(std::size_t size, std::size_t most_bytes) noexcept;
    // Returns wholly free slabs to the system. Gives the number of blocks and slabs that it
    // visited.
    std::size_t release_free_slabs() noexcept;

    // The bytes of all slabs.
    [[nodiscard]] std::size_t held() const { return held_; }

  private:
    struct FreeBlock {
        FreeBlock* next;
    };
    // Its blocks follow it.
    struct alignas(grain) Slab {
        Slab* next;
        std::uint32_t room;  // For blocks.
        std::uint32_t free;  // Of that, as release_free_slabs last found.
    };
    class SlabFinder;

    // The header, and the bytes that keep reading past the last block harmless. See String.
    static constexpr std::size_t slab_overhead = sizeof(Slab) + short_text;

    static constexpr std::size_t grains_in(std::size_t size) { return (size + grain - 1) / grain; }

    char* uncut_ = nullptr;  // What is left of the newest slab.
    char* uncut_end_ = nullptr;
    std::array<FreeBlock*, largest_block / grain + 1> lists_{};
    Slab* slabs_ = nullptr;
    std::size_t slab_count_ = 0;
    std::size_t held_ = 0;
};

}  // namespace sennit::vm
