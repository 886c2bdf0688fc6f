#include "vm/text/numbers.hpp"

#include <algorithm>
#include <cmath>

#include "vm/system/decimals.hpp"

namespace sennit::text {
namespace {

constexpr double largest_exact = 0x1p53;

constexpr DigitGroups make_digit_groups() {
    DigitGroups groups{};
    for (int n = 0; n < 1000; ++n) {
        const auto digit = [n](int unit) { return static_cast<char>('0' + n / unit % 10); };
        const std::array digits = {digit(100), digit(10), digit(1)};
        const int size = n < 10 ? 1 : n < 100 ? 2 : 3;
        std::copy(digits.begin(), digits.end(), groups.padded.begin() + std::ptrdiff_t{3} * n);
        std::copy(digits.end() - size, digits.end(), groups.leading[n].digits.begin());
        groups.leading[n].size = static_cast<std::uint8_t>(size);
    }
    return groups;
}

// write_decimal gives 1e+21 and 1e-05; the language writes 1e21 and 1e-5.
char* write_scientific(double number, char* out, char* end) {
    end = system::write_decimal(out, end, number, system::Notation::scientific,
                                system::fewest_places);
    char* exponent = std::find(out, end, 'e') + 1;
    char* digits = exponent + (exponent[1] == '0' ? 2 : 1);
    if (*exponent == '-') ++exponent;
    while (digits != end) *exponent++ = *digits++;
    return exponent;
}

// Writes the last group of places, without the zeros at its end.
char* write_last_places(std::uint32_t places, char* out) {
    write_group(places, out);
    // Without a branch, which the data would make unpredictable.
    std::uint32_t digits = 0;
    std::memcpy(&digits, out, sizeof digits);
    const std::uint32_t values = digits & 0x0F0F0F;
    return out + (std::bit_width(values | 1) + 7) / 8;
}

// For a number, not negative, that is neither a small integer nor whole thousandths.
[[gnu::noinline]] char* write_uncommon_number(double number, char* out) {
    char* const room_end = out + number_room - 1;  // A sign may have taken one byte.
    if (std::isinf(number)) return std::copy_n("inf", 3, out);
    if (number > largest_exact || number < smallest_plain_number) {
        return write_scientific(number, out, room_end);
    }
    const auto whole = static_cast<std::int64_t>(number);
    if (static_cast<double>(whole) == number) return write_large_integer(whole, out);
    if (whole < small_integer_limit) {
        constexpr std::int64_t million = 1'000'000;
        const std::int64_t millionths = std::llrint(number * million);
        if (static_cast<double>(millionths) / million == number) {
            const auto places = static_cast<std::uint32_t>(millionths - whole * million);
            out = write_integer(whole, out);
            *out++ = '.';
            return write_last_places(places % 1000, write_group(places / 1000, out));
        }
    }
    return system::write_decimal(out, room_end, number, system::Notation::fixed,
                                 system::fewest_places);
}

}  // namespace

constexpr DigitGroups digit_groups = make_digit_groups();

char* insert_commas(char* digits, std::size_t count, char* end) noexcept {
    std::size_t commas = (count - 1) / 3;
    char* const new_end = end + commas;
    for (char* next_comma = digits + count; commas != 0; --commas) {
        for (next_comma -= 3; end != next_comma; --end) end[commas - 1] = end[-1];
        end[commas - 1] = ',';
    }
    return new_end;
}

char* write_large_integer(std::uint64_t n, char* out) noexcept {
    out = write_small_integer(static_cast<std::uint32_t>(n / small_integer_limit), out);
    const auto low = static_cast<std::uint32_t>(n % small_integer_limit);
    for (const std::uint32_t group : {low / 1'000'000, low / 1000 % 1000, low % 1000})
        out = write_group(group, out);
    return out;
}

// Most decimals in data have few places, so thousandths are tried first, and millionths next. If
// a decimal of at most 15 digits reads back as the number, it is the shortest that does.
char* write_any_number(double number, char* out) noexcept {
    *out = '-';
    out += std::signbit(number) ? 1 : 0;
    number = std::abs(number);
    if (number >= small_integer_limit) return write_uncommon_number(number, out);
    const std::int64_t thousandths = std::llrint(number * 1000);
    if (static_cast<double>(thousandths) / 1000 != number)
        return write_uncommon_number(number, out);
    const auto whole = static_cast<std::uint32_t>(number);
    const auto places = static_cast<std::uint32_t>(thousandths - std::int64_t{whole} * 1000);
    out = write_small_integer(whole, out);
    if (places == 0) return out;
    *out++ = '.';
    return write_last_places(places, out);
}

}  // namespace sennit::text
