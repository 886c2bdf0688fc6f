// Numbers as text, in the shortest form that reads back.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "vm/system/bits.hpp"
#include "vm/system/hints.hpp"

namespace sennit::text {

// write_number may touch this many bytes.
inline constexpr std::size_t number_room = 32;

// Digits are written three at a time, each group with one four-byte store.
struct DigitGroup {
    std::array<char, 3> digits;
    std::uint8_t size;
};

struct DigitGroups {
    std::array<DigitGroup, 1000> leading;   // Without zeros in front.
    std::array<char, 3 * 1000 + 1> padded;  // With them: "000001002...", and a byte to read past.
};

SENNIT_HIDDEN extern const DigitGroups digit_groups;

inline constexpr std::uint32_t small_integer_limit = 1'000'000'000;

[[gnu::always_inline]] inline char* write_leading_group(std::uint32_t n, char* out) {
    std::memcpy(out, &digit_groups.leading[n], sizeof(DigitGroup));
    return out + digit_groups.leading[n].size;
}

[[gnu::always_inline]] inline char* write_group(std::uint32_t n, char* out) {
    std::memcpy(out, &digit_groups.padded[std::size_t{3} * n], sizeof(DigitGroup));
    return out + 3;
}

// For n below small_integer_limit.
[[gnu::always_inline]] inline char* write_small_integer(std::uint32_t n, char* out) {
    if (n < 1000) return write_leading_group(n, out);
    const std::uint32_t thousands = n / 1000;
    if (thousands < 1000) {
        out = write_leading_group(thousands, out);
    } else {
        out = write_group(thousands % 1000, write_leading_group(thousands / 1000, out));
    }
    return write_group(n - thousands * 1000, out);
}

// Puts commas between the thousands of the `count` digits at `digits`, which are at least one, and
// moves along what follows them up to `end`. Returns the new end.
char* insert_commas(char* digits, std::size_t count, char* end) noexcept;

// For n below 10^18.
char* write_large_integer(std::uint64_t n, char* out) noexcept;
[[gnu::always_inline]] inline char* write_integer(std::uint64_t n, char* out) {
    if (n >= small_integer_limit) [[unlikely]]
        return write_large_integer(n, out);
    return write_small_integer(static_cast<std::uint32_t>(n), out);
}

inline constexpr auto powers_of_ten = [] {
    std::array<std::uint64_t, 20> powers = {1};
    for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * 10;
    return powers;
}();

inline std::size_t count_digits(std::uint64_t n) {
    // A bit is worth log10(2), about 1233/4096, of a digit. That gives the count or one less.
    const auto estimate = static_cast<std::size_t>(std::bit_width(n | 1)) * 1233 / 4096;
    return estimate + ((n | 1) >= powers_of_ten[estimate] ? 1 : 0);
}

// A smaller fraction is written with an exponent.
inline constexpr double smallest_plain_number = 1e-4;

char* write_any_number(double number, char* out) noexcept;

// Returns the end of the text. `number` is not NaN.
[[gnu::always_inline]] inline char* write_number(double number, char* out) {
    // As bits, negative numbers and -0 compare above the limit.
    if (bit_cast<std::uint64_t>(number) < bit_cast<std::uint64_t>(1.0 * small_integer_limit)) {
        const auto whole = static_cast<std::int32_t>(number);
        if (bit_cast<std::uint64_t>(1.0 * whole) == bit_cast<std::uint64_t>(number)) {
            return write_small_integer(static_cast<std::uint32_t>(whole), out);
        }
    }
    return write_any_number(number, out);
}

}  // namespace sennit::text
