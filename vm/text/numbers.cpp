#include "vm/text/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string_view>

namespace sennit::text {
namespace {

constexpr double largest_exact = 0x1p53;
constexpr double smallest_plain = 1e-4;

char* write_integer(std::uint64_t n, char* out) {
    if (n < eight_digit_limit) return write_small_integer(static_cast<std::uint32_t>(n), out);
    out = write_small_integer(static_cast<std::uint32_t>(n / eight_digit_limit), out);
    store_digits(eight_digits(static_cast<std::uint32_t>(n % eight_digit_limit)), out);
    return out + 8;
}

// Most decimals in data have few places. If one of at most 15 digits reads back, it is the
// shortest that does. Returns null for any other.
char* write_short_decimal(double number, char* out) {
    constexpr std::int64_t scale = 1'000'000;
    if (number >= eight_digit_limit) return nullptr;
    const auto scaled = static_cast<std::int64_t>(std::llrint(number * scale));
    if (static_cast<double>(scaled) / scale != number) return nullptr;
    out = write_small_integer(static_cast<std::uint32_t>(scaled / scale), out);
    const std::uint64_t places = eight_digits(static_cast<std::uint32_t>(scaled % scale)) >> 16;
    *out++ = '.';
    store_digits(places, out);
    return out + 8 - std::countl_zero(places) / 8;
}

// to_chars writes 1e+21 and 1e-05; the language writes 1e21 and 1e-5.
char* write_scientific(double number, char* out, char* end) {
    end = std::to_chars(out, end, number, std::chars_format::scientific).ptr;
    char* exponent = std::find(out, end, 'e') + 1;
    char* digits = exponent + (exponent[1] == '0' ? 2 : 1);
    if (*exponent == '-') ++exponent;
    while (digits != end) *exponent++ = *digits++;
    return exponent;
}

}  // namespace

char* write_any_number(double number, char* out) {
    char* const room_end = out + number_room;
    if (std::signbit(number)) {
        *out++ = '-';
        number = -number;
    }
    if (std::isinf(number)) return std::copy_n("inf", 3, out);
    if (number > largest_exact) return write_scientific(number, out, room_end);
    const auto whole = static_cast<std::int64_t>(number);
    if (static_cast<double>(whole) == number) {
        return write_integer(static_cast<std::uint64_t>(whole), out);
    }
    if (number < smallest_plain) return write_scientific(number, out, room_end);
    if (char* end = write_short_decimal(number, out)) return end;
    return std::to_chars(out, room_end, number, std::chars_format::fixed).ptr;
}

}  // namespace sennit::text
