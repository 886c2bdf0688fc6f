// Numbers as text, in the shortest form that reads back.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace sennit::text {

// write_number may touch this many bytes.
inline constexpr std::size_t number_room = 32;

// The eight decimal digits of n < 10^8, one per byte, the most significant in the lowest byte.
// Each line halves the digits per lane, dividing all the lanes with one multiplication.
constexpr std::uint64_t eight_digits(std::uint32_t n) {
    const std::uint64_t high = n / 10000;
    const std::uint64_t fours = high | (n - high * 10000) << 32;
    const std::uint64_t hundreds = (fours * 10486 >> 20) & 0x0000007F0000007F;
    const std::uint64_t twos = (fours << 16) - hundreds * (100 * 65536 - 1);
    const std::uint64_t tens = (twos * 103 >> 10) & 0x000F000F000F000F;
    return (twos << 8) - tens * (10 * 256 - 1);
}

inline constexpr std::uint32_t eight_digit_limit = 100'000'000;

inline void store_digits(std::uint64_t digits, char* out) {
    digits |= 0x3030303030303030;
    std::memcpy(out, &digits, sizeof digits);
}

// For n < 10^8.
inline char* write_small_integer(std::uint32_t n, char* out) {
    const std::uint64_t digits = eight_digits(n);
    const int zeros = std::countr_zero(digits | std::uint64_t{1} << 56) / 8;
    store_digits(digits >> zeros * 8, out);
    return out + 8 - zeros;
}

char* write_any_number(double number, char* out);

// Returns the end of the text. `number` is not NaN.
inline char* write_number(double number, char* out) {
    // As bits, negative numbers and -0 compare above the limit.
    if (std::bit_cast<std::uint64_t>(number) <
        std::bit_cast<std::uint64_t>(1.0 * eight_digit_limit)) {
        const auto whole = static_cast<std::int32_t>(number);
        if (std::bit_cast<std::uint64_t>(1.0 * whole) == std::bit_cast<std::uint64_t>(number)) {
            return write_small_integer(static_cast<std::uint32_t>(whole), out);
        }
    }
    return write_any_number(number, out);
}

}  // namespace sennit::text
