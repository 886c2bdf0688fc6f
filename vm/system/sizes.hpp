// Sizes in memory, on a machine whose addresses may have only 32 bits.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace sennit {

inline constexpr bool has_small_addresses = sizeof(std::size_t) < sizeof(std::uint64_t);

// A script's counts have 64 bits everywhere. As a size, one that is too large for any string or
// list must stay so, and not wrap around, even with a few others added to it.
constexpr std::size_t to_size(std::uint64_t count) {
    constexpr std::uint64_t too_large = std::uint64_t{1} << 30;
    return static_cast<std::size_t>(has_small_addresses ? std::min(count, too_large) : count);
}

}  // namespace sennit
