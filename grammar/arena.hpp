// Memory for trees that are built once and freed all together.
#pragma once

#include <memory>
#include <memory_resource>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace sennit::grammar {

// No destructor is ever run, so it holds only what needs none.
class Arena {
  public:
    template <class T>
    T* make(T value = {}) {
        static_assert(std::is_trivially_destructible_v<T>);
        return new (memory_.allocate(sizeof(T), alignof(T))) T(std::move(value));
    }

    template <class T>
    std::span<T> copy(std::span<const T> items) {
        static_assert(std::is_trivially_destructible_v<T>);
        if (items.empty()) return {};
        auto* first = static_cast<T*>(memory_.allocate(items.size_bytes(), alignof(T)));
        std::uninitialized_copy(items.begin(), items.end(), first);
        return {first, items.size()};
    }

    std::string_view copy(std::string_view text) {
        return {copy(std::span<const char>(text)).data(), text.size()};
    }

  private:
    std::pmr::monotonic_buffer_resource memory_;
};

}  // namespace sennit::grammar
