#include "vm/text/packed_format.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "vm/text/numbers.hpp"
#include "vm/text/padded.hpp"
#include "vm/text/view.hpp"

namespace sennit::text {
namespace {

using Kind = PackedFormat::Kind;

constexpr std::size_t max_width = PackedFormat::max_width;
// With a 1 in front, so many places still make a small integer.
constexpr std::size_t max_places = 8;
constexpr double beyond_exact = 0x1p53;

// A field is at most max_width wide, and fill is stored that many bytes at a time from within it.
static_assert(2 * max_width <= packed_format_room && max_width == 3 * Chunk::size);

[[gnu::always_inline]] inline void store_fill(char fill, char* out) {
    const Chunk chunk = Chunk::filled(static_cast<char>(fill & 0x7F));
    for (std::size_t at = 0; at < max_width; at += Chunk::size) chunk.store(out + at);
}

// A field is written in three steps: what goes before the value, the value, and what goes after.

// Returns where a value of `size` bytes, at most max_width, goes.
[[gnu::always_inline]] inline char* begin_field(const PackedFormat& format, bool is_number,
                                                std::size_t size, char* field) {
    if (format.width <= size) return field;
    store_fill(format.fill, field);
    return field + fill_before(format.align, is_number, format.width - size);
}

// The same, but it goes on to write a sign, then `0` and a `base` letter if there is one, then any
// zeros. Returns where the digits go.
[[gnu::always_inline]] inline char* begin_number(const PackedFormat& format, bool negative,
                                                 char base, std::size_t digits, char* field) {
    const char sign = negative ? '-' : static_cast<char>(format.plus_sign & 0x7F);
    const std::size_t size = (sign != 0 ? 1 : 0) + (base != 0 ? 2 : 0) + digits;
    const bool has_zeros = (format.flags & PackedFormat::zeros) != 0 && format.width > size;
    char* at = has_zeros ? field : begin_field(format, true, size, field);
    if (sign != 0) *at++ = sign;
    if (base != 0) {
        *at++ = '0';
        *at++ = base;
    }
    if (!has_zeros) return at;
    store_fill('0', at);
    return at + (format.width - size);
}

// `end` is the end of the value. Returns the end of the field.
[[gnu::always_inline]] inline char* end_field(const PackedFormat& format, char* field, char* end) {
    if (end >= field + format.width) return end;
    store_fill(format.fill, end);
    return field + format.width;
}

// Whether a fraction whose product with `scale` came to exactly n + 0.5 rounds up. The product may
// itself have been rounded: 0.005 is a little over 5/1000, and yet 0.005 * 100 is 0.5. A fused
// multiply-add gives what was lost, and only if that is nothing is it a tie, which goes to even.
[[gnu::noinline]] bool half_rounds_up(double fraction, double scale, bool is_odd) {
    const double lost = std::fma(fraction, scale, -(fraction * scale));
    return lost > 0 || (lost == 0 && is_odd);
}

[[gnu::noinline]] char* write_fixed(const PackedFormat& format, double number, char* out) {
    const double size = std::abs(number);
    const std::size_t places = format.precision;
    if (!(size < beyond_exact) || places > max_places) return nullptr;
    const auto unit = static_cast<std::int64_t>(powers_of_ten[places]);
    auto whole = static_cast<std::int64_t>(size);
    const double fraction = size - static_cast<double>(whole);
    const double scaled = fraction * static_cast<double>(unit);
    auto parts = static_cast<std::int64_t>(scaled);
    const double rest = scaled - static_cast<double>(parts);
    if (rest == 0.5) [[unlikely]] {
        const bool is_odd = (places == 0 ? whole : parts) % 2 != 0;
        parts += half_rounds_up(fraction, static_cast<double>(unit), is_odd) ? 1 : 0;
    }
    parts += rest > 0.5 ? 1 : 0;
    if (parts == unit) {
        parts = 0;
        ++whole;
    }
    const std::size_t digits = count_digits(whole) + (places == 0 ? 0 : 1 + places);
    char* const point =
        write_integer(whole, begin_number(format, std::signbit(number), 0, digits, out));
    if (places == 0) return end_field(format, out, point);
    // Adding the unit keeps the zeros in front: 7 hundredths is written "107", then ".07".
    char* const end = write_small_integer(static_cast<std::uint32_t>(unit + parts), point);
    *point = '.';
    return end_field(format, out, end);
}

[[gnu::noinline]] char* write_in_base(const PackedFormat& format, bool negative, std::uint64_t size,
                                      char* out) {
    const bool is_capital = format.kind == Kind::capital_hex;
    const int bits = format.kind == Kind::binary ? 1 : format.kind == Kind::octal ? 3 : 4;
    const int used = static_cast<int>(std::bit_width(size | 1));
    const std::size_t digits = bits == 4 ? (used + 3) / 4 : bits == 3 ? (used + 2) / 3 : used;
    const bool alternate = (format.flags & PackedFormat::alternate) != 0;
    if (digits + 3 > max_width || (alternate && bits == 3)) return nullptr;
    const char base = !alternate ? '\0' : bits == 1 ? 'b' : is_capital ? 'X' : 'x';
    const char* const symbols = is_capital ? "0123456789ABCDEF" : "0123456789abcdef";
    char* const start = begin_number(format, negative, base, digits, out);
    for (std::size_t i = digits; i-- > 0; size >>= bits)
        start[i] = symbols[size & ((1U << bits) - 1)];
    return end_field(format, out, start + digits);
}

// A fraction with no type is written as the language writes it, unless that takes an exponent.
[[gnu::noinline]] char* write_untyped_fraction(const PackedFormat& format, double number,
                                               char* out) {
    if (std::abs(number) < smallest_plain_number) return nullptr;
    std::array<char, number_room> bytes{};
    const std::string_view digits =
        between(bytes.data(), write_any_number(std::abs(number), bytes.data()));
    char* const start = begin_number(format, number < 0, 0, digits.size(), out);
    return end_field(format, out, copy_brief(digits, start));
}

// For the integer types, and for no type.
[[gnu::noinline]] char* write_unrounded(const PackedFormat& format, double number, char* out) {
    const double size = std::abs(number);
    if (!(size < beyond_exact)) return nullptr;
    const auto whole = static_cast<std::int64_t>(size);
    if (static_cast<double>(whole) != size) {
        return format.kind == Kind::untyped ? write_untyped_fraction(format, number, out) : nullptr;
    }
    if (format.kind != Kind::untyped && format.kind != Kind::decimal) {
        return write_in_base(format, number < 0, whole, out);
    }
    char* const start = begin_number(format, number < 0, 0, count_digits(whole), out);
    return end_field(format, out, write_integer(whole, start));
}

// The number is written bare, gets its commas, and is then set in its field.
[[gnu::noinline]] char* write_with_commas(const PackedFormat& format, double number, char* out) {
    const PackedFormat bare = {.kind = format.kind, .precision = format.precision};
    std::array<char, packed_format_room> bytes;
    char* end = format.kind <= Kind::fixed ? write_formatted(bare, std::abs(number), bytes.data())
                                           : nullptr;
    if (end == nullptr) return nullptr;
    end = insert_commas(bytes.data(), std::find(bytes.data(), end, '.') - bytes.data(), end);
    const std::string_view digits = between(bytes.data(), end);
    const bool negative = format.kind == Kind::fixed ? std::signbit(number) : number < 0;
    char* const start = begin_number(format, negative, 0, digits.size(), out);
    return end_field(format, out, copy_brief(digits, start));
}

std::optional<Kind> kind_of(const FormatSpec& spec) {
    switch (spec.type) {
        case 0: return spec.precision ? Kind::text : Kind::untyped;
        case 's': return Kind::text;
        case 'd': return Kind::decimal;
        case 'x': return Kind::hex;
        case 'X': return Kind::capital_hex;
        case 'o': return Kind::octal;
        case 'b': return Kind::binary;
        case 'f':
        case 'F': return spec.alternate ? std::nullopt : std::optional(Kind::fixed);
        default: return std::nullopt;
    }
}

}  // namespace

std::optional<PackedFormat> pack_format(const FormatSpec& spec) noexcept {
    const std::optional<Kind> kind = kind_of(spec);
    if (!kind || spec.width > max_width || spec.fill >= 0x80 ||
        (spec.commas && spec.pads_with_zeros()) ||
        spec.precision.value_or(0) >= PackedFormat::no_precision ||
        !(kind == Kind::text ? spec.suits_text() : spec.suits_numbers())) {
        return std::nullopt;
    }
    return PackedFormat{
        .kind = *kind,
        .width = static_cast<std::uint8_t>(spec.width),
        .precision = static_cast<std::uint8_t>(spec.precision.value_or(
            kind == Kind::fixed ? FormatSpec::usual_precision : PackedFormat::no_precision)),
        .align = spec.align,
        .fill = static_cast<char>(spec.fill),
        .plus_sign = spec.plus_sign(),
        .flags = static_cast<std::uint8_t>((spec.pads_with_zeros() ? PackedFormat::zeros : 0) |
                                           (spec.alternate ? PackedFormat::alternate : 0) |
                                           (spec.commas ? PackedFormat::commas : 0) |
                                           (spec.suits_text() ? PackedFormat::suits_text : 0)),
    };
}

std::optional<PackedFormat> pack_format(std::string_view spec) noexcept {
    const std::optional<FormatSpec> parsed = parse_format(spec);
    return parsed ? pack_format(*parsed) : std::nullopt;
}

char* write_formatted(const PackedFormat& format, double number, char* out) noexcept {
    if (format.width > max_width) return nullptr;
    if ((format.flags & PackedFormat::commas) != 0) return write_with_commas(format, number, out);
    if (format.kind == Kind::fixed) return write_fixed(format, number, out);
    return format.kind < Kind::text ? write_unrounded(format, number, out) : nullptr;
}

char* write_formatted(const PackedFormat& format, std::string_view text, char* out) noexcept {
    if ((format.flags & PackedFormat::suits_text) == 0 || format.width > max_width) return nullptr;
    if (format.precision != PackedFormat::no_precision) text = text.substr(0, format.precision);
    if (text.size() > padding || !is_ascii(text)) return nullptr;
    return end_field(format, out, copy_brief(text, begin_field(format, false, text.size(), out)));
}

}  // namespace sennit::text
