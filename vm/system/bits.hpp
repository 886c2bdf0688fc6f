// Operations on bits that not every compiler or standard library has.
#pragma once

#include <cstdint>

#include "vm/system/platform.hpp"

namespace sennit {

#ifdef __cpp_lib_bit_cast
using std::bit_cast;
#else
// libc++ has this only from version 14, but its compilers had the built-in before.
template <class To, class From>
constexpr To bit_cast(const From& from) noexcept {
    return __builtin_bit_cast(To, from);
}
#endif

}  // namespace sennit

namespace sennit::system {

// The two halves of a 128-bit product, combined by exclusive or.
constexpr std::uint64_t plain_folded_product(std::uint64_t a, std::uint64_t b) {
    constexpr std::uint64_t low_half = 0xFFFF'FFFF;
    const std::uint64_t first =
        (a >> 32) * (b & low_half) + ((a & low_half) * (b & low_half) >> 32);
    const std::uint64_t second = (a & low_half) * (b >> 32) + (first & low_half);
    return ((a >> 32) * (b >> 32) + (first >> 32) + (second >> 32)) ^ (a * b);
}

constexpr std::uint64_t folded_product(std::uint64_t a, std::uint64_t b) {
#if defined(SENNIT_GNU_EXTENSIONS) && defined(__SIZEOF_INT128__) && !defined(__wasm__)
    __extension__ using Product = unsigned __int128;
    const Product product = Product{a} * b;
    return static_cast<std::uint64_t>(product >> 64) ^ static_cast<std::uint64_t>(product);
#else
    return plain_folded_product(a, b);
#endif
}

}  // namespace sennit::system
