#include "vm/text/format_number.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <span>

#include "vm/system/bits.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/names.hpp"
#include "vm/text/numbers.hpp"

namespace sennit::text {
namespace {

using system::Notation;

// Below this power of ten, the types that choose a notation choose an exponent.
constexpr int lowest_plain_exponent = -4;

void capitalise(std::span<char> bytes) {
    for (char& byte : bytes) {
        if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte - 'a' + 'A');
    }
}

}  // namespace

bool is_formattable_integer(double number) {
    return std::abs(number) < 0x1p63 && std::trunc(number) == number;
}

FormattedNumber::FormattedNumber(const FormatSpec& spec, double number) {
    const bool as_integer = spec.has_integer_type() ||
                            (spec.type == 0 && !spec.precision && is_formattable_integer(number));
    // No integer is -0.
    if (as_integer ? number < 0 : std::signbit(number)) {
        prefix_.add('-');
    } else if (spec.plus_sign() != 0) {
        prefix_.add(spec.plus_sign());
    }
    if (as_integer) {
        set_integer(spec, static_cast<std::uint64_t>(std::abs(number)));
    } else if (std::isinf(number)) {
        for (const char byte : {'i', 'n', 'f'}) digits_.add(byte);
    } else {
        set_float(spec, std::abs(number));
    }
    if (spec.has_capital_type()) {
        capitalise({prefix_.bytes.data(), prefix_.size});
        capitalise({digits_.bytes.data(), digits_.size});
        capitalise({exponent_.bytes.data(), exponent_.size});
    }
    if (std::isinf(number)) return;
    const std::uint64_t width = spec.pads_with_zeros() ? spec.width : 0;
    if (spec.commas) {
        group_thousands(width);
    } else {
        leading_zeros_ = width - std::min(width, size());
    }
}

// Zeros that fill the width have commas too. None may come first, so they can exceed it by one.
void FormattedNumber::group_thousands(std::uint64_t width) {
    const std::uint64_t whole = std::min(digits_.view().find('.'), digits_.size);
    const std::uint64_t columns = width - std::min(width, size() - whole);
    grouped_ = std::max(whole, columns == 0 ? 0 : columns - (columns - 1) / 4);
    leading_zeros_ = grouped_ - whole;
}

std::uint64_t FormattedNumber::size() const {
    const std::uint64_t commas = grouped_ == 0 ? 0 : (grouped_ - 1) / 3;
    return prefix_.size + leading_zeros_ + commas + digits_.size + trailing_zeros_ + exponent_.size;
}

char* FormattedNumber::write(char* out) const {
    out = std::copy_n(prefix_.bytes.data(), prefix_.size, out);
    char* const start = out;
    out = std::fill_n(out, leading_zeros_, '0');
    out = std::copy_n(digits_.bytes.data(), digits_.size, out);
    if (grouped_ != 0) out = insert_commas(start, to_size(grouped_), out);
    out = std::fill_n(out, trailing_zeros_, '0');
    return std::copy_n(exponent_.bytes.data(), exponent_.size, out);
}

void FormattedNumber::set_integer(const FormatSpec& spec, std::uint64_t size) {
    const char type = spec.small_type();
    const unsigned base = type == 'x' ? 16 : type == 'o' ? 8 : type == 'b' ? 2 : 10;
    if (spec.alternate && base != 10) {
        if (base != 8 || size != 0) prefix_.add('0');
        if (base != 8) prefix_.add(type);
    }
    do {
        digits_.add("0123456789abcdef"[size % base]);
        size /= base;
    } while (size != 0);
    std::reverse(digits_.bytes.data(), digits_.bytes.data() + digits_.size);
}

void FormattedNumber::set_float(const FormatSpec& spec, double size) {
    const std::uint64_t precision = spec.precision.value_or(FormatSpec::usual_precision);
    const char type = spec.small_type();
    if (type == 'f') {
        set_fixed(size, precision);
    } else if (type == 'e') {
        set_scientific(size, precision);
    } else if (type == 'a') {
        set_hexadecimal(size, spec.precision);
    } else if (type == 'g' || spec.precision) {
        set_general(size, std::max<std::uint64_t>(precision, 1), spec.alternate);
    } else {
        set_shortest(size);
    }
    if (spec.alternate && digits_.view().find('.') == std::string_view::npos) digits_.add('.');
}

void FormattedNumber::set_digits(double size, Notation notation, int places) {
    char* const room = digits_.bytes.data();
    digits_.size =
        system::write_decimal(room, room + digits_.bytes.size(), size, notation, places) - room;
}

// For a fraction, or for a number too large to be an integer.
void FormattedNumber::set_shortest(double size) {
    if (size >= 1e-4 && size < 1e16)
        return set_digits(size, Notation::fixed, system::fewest_places);
    set_digits(size, Notation::scientific, system::fewest_places);
    split_off_exponent();
}

void FormattedNumber::set_fixed(double size, std::uint64_t places) {
    const std::uint64_t written = std::min(places, most_places);
    set_digits(size, Notation::fixed, static_cast<int>(written));
    trailing_zeros_ = places - written;
}

// Returns the exponent.
int FormattedNumber::set_scientific(double size, std::uint64_t places) {
    const std::uint64_t written = std::min(places, most_places);
    set_digits(size, Notation::scientific, static_cast<int>(written));
    trailing_zeros_ = places - written;
    return split_off_exponent();
}

// Moves an ending such as "e-07" from the digits to the exponent, and returns its value.
int FormattedNumber::split_off_exponent() {
    const std::string_view ending = digits_.view().substr(digits_.view().rfind('e'));
    digits_.size -= ending.size();
    int exponent = 0;
    for (const char byte : ending) {
        exponent_.add(byte);
        if (is_digit(byte)) exponent = exponent * 10 + (byte - '0');
    }
    return ending[1] == '-' ? -exponent : exponent;
}

// As printf's %g: so many significant digits, with an exponent only if that is far from 0.
void FormattedNumber::set_general(double size, std::uint64_t significant, bool keep_zeros) {
    const std::int64_t exponent = set_scientific(size, significant - 1);
    if (exponent >= lowest_plain_exponent && exponent < static_cast<std::int64_t>(significant)) {
        digits_.size = exponent_.size = 0;
        set_fixed(size, significant - 1 - exponent);
    }
    if (keep_zeros || digits_.view().find('.') == std::string_view::npos) return;
    trailing_zeros_ = 0;
    while (digits_.view().ends_with('0')) --digits_.size;
    if (digits_.view().ends_with('.')) --digits_.size;
}

// The double's own bits: 1.5 is 0x1.8p+0. Libraries differ over the first digit, so none is used.
[[gnu::cold]] void FormattedNumber::set_hexadecimal(double size,
                                                    std::optional<std::uint64_t> places) {
    constexpr int fraction_bits = 52;
    constexpr std::uint64_t all_places = fraction_bits / 4;
    constexpr std::uint64_t one = std::uint64_t{1} << fraction_bits;
    constexpr int bias = 1023;
    const auto bits = bit_cast<std::uint64_t>(size);
    const auto biased = static_cast<int>(bits >> fraction_bits);
    std::uint64_t significand = bits % one + (biased == 0 ? 0 : one);

    const std::uint64_t needed = all_places - std::countr_zero(significand | one) / 4;
    const std::uint64_t written = std::min(places.value_or(needed), all_places);
    trailing_zeros_ = places.value_or(needed) - written;
    if (const std::uint64_t dropped = 4 * (all_places - written); dropped != 0) {
        // Rounds to nearest, and a tie to even.
        const std::uint64_t half = std::uint64_t{1} << (dropped - 1);
        significand = (significand + half - 1 + (significand >> dropped & 1)) >> dropped;
    }
    prefix_.add('0');
    prefix_.add('x');
    for (std::uint64_t place = 0; place <= written; ++place) {
        if (place == 1) digits_.add('.');
        digits_.add("0123456789abcdef"[significand >> 4 * (written - place) & 0xF]);
    }
    const int exponent = size == 0 ? 0 : std::max(biased, 1) - bias;
    exponent_.add('p');
    exponent_.add(exponent < 0 ? '-' : '+');
    std::array<char, number_room> room{};
    char* const end = write_small_integer(std::abs(exponent), room.data());
    for (const char digit : std::span(room.data(), end)) exponent_.add(digit);
}

}  // namespace sennit::text
