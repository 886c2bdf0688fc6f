// Memory for trees that are built once and freed all together.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace sennit::grammar {

// No destructor is ever run, so it holds only what needs none.
class Arena {
  public:
    template <class T>
    T* make(T value = {}) {
        return new (allocate<T>(1)) T(std::move(value));
    }

    template <class T>
    std::span<T> copy(std::span<const T> items) {
        if (items.empty()) return {};
        auto* first = allocate<T>(items.size());
        std::uninitialized_copy(items.begin(), items.end(), first);
        return {first, items.size()};
    }

    std::string_view copy(std::string_view text) {
        return {copy(std::span<const char>(text)).data(), text.size()};
    }

    // Frees all but the text, and the lists of its pieces, which outlive a tree.
    void discard_trees() { trees_ = {}; }

  private:
    struct Free {
        void operator()(std::byte* block) const { std::free(block); }
    };
    struct Pool {
        std::vector<std::unique_ptr<std::byte, Free>> blocks;
        std::span<std::byte> room;

        void add_block(std::size_t at_least);
    };

    static constexpr std::size_t alignment = 8;

    template <class T>
    T* allocate(std::size_t count) {
        static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= alignment);
        Pool& pool =
            std::is_same_v<T, char> || std::is_same_v<T, std::string_view> ? text_ : trees_;
        // NOLINTNEXTLINE(bugprone-sizeof-expression): T may well be a pointer.
        const std::size_t size = (count * sizeof(T) + alignment - 1) / alignment * alignment;
        if (size > pool.room.size()) pool.add_block(size);
        void* memory = pool.room.data();
        pool.room = pool.room.subspan(size);
        return static_cast<T*>(memory);
    }

    Pool trees_;
    Pool text_;
};

}  // namespace sennit::grammar
