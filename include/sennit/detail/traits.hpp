// Tells the kinds of a host's types apart. Not part of the API.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace sennit {

class Vm;

// Text that the Vm reads where it lies. It must stay unchanged while an input or any Value holds
// it, and until the next run starts or Vm::clear is called.
struct Borrowed {
    std::string_view text;
};

namespace detail {

template <class T>
concept Character = std::same_as<T, char> || std::same_as<T, char32_t>;
template <class T>
concept Number = std::is_arithmetic_v<T> && !std::same_as<T, bool> && !Character<T>;
template <class T>
concept Text = std::convertible_to<const T&, std::string_view> && !std::same_as<T, std::nullptr_t>;
template <class T>
concept Map = Text<typename T::key_type> && requires {
    typename T::mapped_type;
};
template <class T>
concept Range = requires(const T& from) {
    std::begin(from);
};
template <Range T>
using IteratorOf = decltype(std::begin(std::declval<const T&>()));
template <Range T>
using ElementOf = std::iter_value_t<IteratorOf<T>>;

template <std::forward_iterator Iterator>
std::size_t count_elements(Iterator first, Iterator end) {
    if constexpr (std::sized_sentinel_for<Iterator, Iterator>) {
        return static_cast<std::size_t>(end - first);
    } else {
        std::size_t count = 0;
        for (; first != end; ++first) ++count;
        return count;
    }
}

// By SENNIT_STRUCT.
template <class T>
concept Described = requires {
    sennit_struct(std::type_identity<T>());
};
template <class T>
concept HasToSennit = !Described<T> && requires(Vm & vm, const T& from) {
    to_sennit(vm, from);
};

// Whether a double holds it.
template <Number T>
constexpr bool is_exact(T number) {
    if constexpr (std::is_integral_v<T>) {
        constexpr std::int64_t largest = std::int64_t{1} << 53;
        return std::cmp_less_equal(number, largest) && std::cmp_greater_equal(number, -largest);
    }
    return true;
}

template <class T>
concept IteratesSafely = std::contiguous_iterator<IteratorOf<T>> || requires(IteratorOf<T> at) {
    requires noexcept(*++at);
};

// Whether an input of this type may be written over its last value, which is quicker than making a
// new one. An exception from `to_sennit` or an iterator must leave an input as it was, so those
// rule it out, unless they are within a described struct or give one.
template <class T, int levels_left = 4>
constexpr bool can_overwrite() {
    if constexpr (Described<T>) {
        return true;
    } else if constexpr (HasToSennit<T> || levels_left == 0) {
        return false;
    } else if constexpr (Text<T> || std::is_arithmetic_v<T>) {
        return std::is_scalar_v<T> || std::is_nothrow_convertible_v<const T&, std::string_view>;
    } else if constexpr (requires(const T& from) { requires noexcept(*from); }) {
        return can_overwrite<std::remove_cvref_t<decltype(*std::declval<const T&>())>,
                             levels_left - 1>();
    } else if constexpr (Map<T>) {
        return IteratesSafely<T> && can_overwrite<typename T::key_type>() &&
               can_overwrite<typename T::mapped_type, levels_left - 1>();
    } else if constexpr (Range<T>) {
        constexpr bool is_safe = IteratesSafely<T> || Described<ElementOf<T>>;
        return is_safe && can_overwrite<ElementOf<T>, levels_left - 1>();
    } else {
        return false;
    }
}

}  // namespace detail
}  // namespace sennit
