#include "vm/text/numbers.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace sennit::text {
namespace {

constexpr double largest_exact = 0x1p53;
constexpr double smallest_plain = 1e-4;

constexpr DigitGroups make_digit_groups() {
    DigitGroups groups{};
    for (int n = 0; n < 1000; ++n) {
        const auto digit = [n](int unit) { return static_cast<char>('0' + n / unit % 10); };
        const std::array digits = {digit(100), digit(10), digit(1)};
        const int size = n < 10 ? 1 : n < 100 ? 2 : 3;
        const int significant = n % 10 != 0 ? 3 : n % 100 != 0 ? 2 : 1;
        groups.padded[n] = {digits, static_cast<std::uint8_t>(significant)};
        std::copy(digits.end() - size, digits.end(), groups.leading[n].digits.begin());
        groups.leading[n].size = static_cast<std::uint8_t>(size);
    }
    return groups;
}

char* write_integer(std::uint64_t n, char* out) {
    if (n < small_integer_limit) return write_small_integer(static_cast<std::uint32_t>(n), out);
    out = write_small_integer(static_cast<std::uint32_t>(n / small_integer_limit), out);
    const auto low = static_cast<std::uint32_t>(n % small_integer_limit);
    for (const std::uint32_t group : {low / 1'000'000, low / 1000 % 1000, low % 1000})
        out = write_group(group, out);
    return out;
}

// Most decimals in data have few places. If one of at most 15 digits reads back, it is the
// shortest that does. Returns null for any other.
char* write_short_decimal(double number, std::int64_t whole, char* out) {
    constexpr std::int64_t scale = 1'000'000;
    if (whole >= small_integer_limit) return nullptr;
    const std::int64_t scaled = std::llrint(number * scale);
    if (static_cast<double>(scaled) / scale != number) return nullptr;
    out = write_small_integer(static_cast<std::uint32_t>(whole), out);
    *out++ = '.';
    const auto places = static_cast<std::uint32_t>(scaled - whole * scale);
    std::uint32_t last = places / 1000;
    if (places % 1000 != 0) out = write_group(std::exchange(last, places % 1000), out);
    write_group(last, out);
    return out + digit_groups.padded[last].size;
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

constexpr DigitGroups digit_groups = make_digit_groups();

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
    if (char* end = write_short_decimal(number, whole, out)) return end;
    return std::to_chars(out, room_end, number, std::chars_format::fixed).ptr;
}

}  // namespace sennit::text
