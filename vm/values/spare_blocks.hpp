// Large blocks that were freed, kept so that a host which sets and renders in a loop need not call
// malloc. Pools do the same for small ones.
//
// Sizes fall into classes, eight to each doubling, with a list for each. All the blocks on a list
// have the largest size of its class, so any of them serves any request in it.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <new>
#include <utility>

#include "vm/values/pools.hpp"

namespace sennit::vm {

class SpareBlocks {
  public:
    static constexpr bool takes(std::size_t size) {
        return size > Pools::largest_block && size <= largest_block;
    }
    // The largest size of its class. This and the rest are for a size that it `takes`.
    static constexpr std::size_t rounded(std::size_t size) {
        return (((size - 1) >> shift_for(size)) + 1) << shift_for(size);
    }

    // False if the block is not of a rounded size, or enough are kept already.
    bool try_keep(void* block, std::size_t size) noexcept {
        if (size != rounded(size) || bytes_ + size > most_bytes) return false;
        Block*& first = list_for(size);
        first = new (block) Block{first};
        bytes_ += size;
        return true;
    }
    // A block of the rounded size, or null.
    void* take(std::size_t size) noexcept {
        Block*& first = list_for(size);
        if (first == nullptr) return nullptr;
        bytes_ -= rounded(size);
        return std::exchange(first, first->next);
    }
    // Gives each block to `free`. Only destruction may follow.
    template <class Free>
    void hand_over(Free free) noexcept {
        for (Block* block : lists_) {
            while (block != nullptr) free(std::exchange(block, block->next));
        }
    }

  private:
    struct Block {
        Block* next;
    };

    static constexpr int doublings = 14;
    static constexpr int class_bits = 3;
    static constexpr std::size_t largest_block = Pools::largest_block << doublings;
    // Without a bound, a script that works through many sizes would leave each one's peak behind.
    static constexpr std::size_t most_bytes = 4 * largest_block;

    static constexpr int shift_for(std::size_t size) {
        return static_cast<int>(std::bit_width(size - 1)) - 1 - class_bits;
    }
    Block*& list_for(std::size_t size) {
        const auto doubling =
            static_cast<std::size_t>(shift_for(size) - shift_for(Pools::largest_block + 1));
        return lists_[doubling << class_bits | ((size - 1) >> shift_for(size)) % (1 << class_bits)];
    }

    std::array<Block*, doublings << class_bits> lists_{};
    std::size_t bytes_ = 0;
};

}  // namespace sennit::vm
