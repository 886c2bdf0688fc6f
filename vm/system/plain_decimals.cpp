// snprintf and strtod are exact, but spell the decimal point as the host's locale does. So strtod
// is never given a point, and whatever snprintf writes for one is replaced.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "vm/system/decimals.hpp"

namespace sennit::system {
namespace {

constexpr bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

// The digits of a numeral as one integer, and the power of ten to multiply it by.
class Digits {
  public:
    // Takes the digits at the start of `text`, and gives their count.
    std::size_t take(std::string_view& text, bool after_point) {
        std::size_t count = 0;
        for (; count < text.size() && is_digit(text[count]); ++count) {
            const char digit = text[count];
            if (after_point) --power_;
            if (size_ == most_digits) {
                ++power_;
                if (digit != '0') bytes_[size_ - 1] = '1';
            } else if (size_ != 0 || digit != '0') {
                bytes_[size_++] = digit;
            }
        }
        text.remove_prefix(count);
        return count;
    }

    double times_ten_to(std::int64_t exponent) {
        if (size_ == 0) return 0;
        constexpr std::int64_t beyond_any_double = 9999;
        const auto power =
            static_cast<int>(std::clamp(power_ + exponent, -beyond_any_double, beyond_any_double));
        (void)std::snprintf(&bytes_[size_], bytes_.size() - size_, "e%d", power);
        return std::strtod(bytes_.data(), nullptr);
    }

  private:
    // A number halfway between two doubles has at most 768 digits. So of those that come later it
    // matters only whether all are 0, and the last one that is kept stands for that.
    static constexpr std::size_t most_digits = 770;

    std::array<char, most_digits + sizeof "e-9999"> bytes_;
    std::size_t size_ = 0;
    std::int64_t power_ = 0;
};

// What follows the `e`.
std::optional<std::int64_t> read_exponent(std::string_view text) {
    constexpr std::int64_t beyond_any_text = std::int64_t{1} << 48;
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    if (text.empty()) return std::nullopt;
    std::int64_t size = 0;
    for (const char byte : text) {
        if (!is_digit(byte)) return std::nullopt;
        size = std::min(size * 10 + (byte - '0'), beyond_any_text);
    }
    return negative ? -size : size;
}

char* write_places(char* out, double number, Notation notation, int places) {
    constexpr std::size_t most_other_bytes = 400;  // 309 digits, the point and an exponent.
    std::array<char, most_places + most_other_bytes> room;
    const int size = std::snprintf(room.data(), room.size(),
                                   notation == Notation::fixed ? "%.*f" : "%.*e", places, number);
    const char* const begin = room.data();
    const char* const end = begin + size;
    if (places == 0) return std::copy(begin, end, out);
    const char* const point = std::find_if_not(begin, end, is_digit);
    out = std::copy(begin, point, out);
    *out++ = '.';
    return std::copy(std::find_if(point, end, is_digit), end, out);
}

// Writes the number in scientific notation, or gives null if no numeral of this length reads back.
char* try_places(char* out, double number, int places) {
    char* const end = write_places(out, number, Notation::scientific, places);
    const std::string_view numeral(out, static_cast<std::size_t>(end - out));
    const double nearest = plain_read_decimal(numeral).value_or(0);
    if (nearest == number) return end;
    // Doubles are twice as far apart above a power of two as below it. So the numeral above one may
    // read back although the nearer one below does not. One that ends in 0 was tried already.
    char& last = out[numeral.find('e') - 1];
    if (nearest > number || last == '9') return nullptr;
    ++last;
    return plain_read_decimal(numeral) == number ? end : nullptr;
}

constexpr int always_enough_places = 16;

char* write_shortest_scientific(char* out, double number) {
    // A computed number mostly needs 16 or 17 digits, so one test rules out all the shorter tries.
    constexpr int fifteen_digits = 14;
    const bool is_long = try_places(out, number, fifteen_digits) == nullptr;
    for (int places = is_long ? fifteen_digits + 1 : 0; places < always_enough_places; ++places) {
        if (char* const end = try_places(out, number, places)) return end;
    }
    return write_places(out, number, Notation::scientific, always_enough_places);
}

// The digits of the shortest scientific numeral, with the point moved.
char* write_shortest_fixed(char* out, double number) {
    std::array<char, always_enough_places + sizeof "0.e-308"> room;
    char* const begin = room.data();
    char* const end = write_shortest_scientific(begin, number);
    char* const marker = std::find(begin, end, 'e');
    const std::ptrdiff_t whole = static_cast<std::ptrdiff_t>(
        read_exponent({marker + 1, static_cast<std::size_t>(end - marker - 1)}).value_or(0) + 1);
    char* const digits_end = std::remove(begin, marker, '.');
    if (whole >= digits_end - begin) return write_places(out, number, Notation::fixed, 0);
    if (whole <= 0) {
        out = std::fill_n(std::copy_n("0.", 2, out), -whole, '0');
        return std::copy(begin, digits_end, out);
    }
    out = std::copy_n(begin, whole, out);
    *out++ = '.';
    return std::copy(begin + whole, digits_end, out);
}

}  // namespace

char* plain_write_decimal(char* out, double number, Notation notation, int places) noexcept {
    if (places != fewest_places) return write_places(out, number, notation, places);
    return notation == Notation::fixed ? write_shortest_fixed(out, number)
                                       : write_shortest_scientific(out, number);
}

std::optional<double> plain_read_decimal(std::string_view text) noexcept {
    Digits digits;
    std::size_t count = digits.take(text, false);
    if (text.starts_with('.')) {
        text.remove_prefix(1);
        count += digits.take(text, true);
    }
    if (count == 0) return std::nullopt;
    if (text.empty()) return digits.times_ten_to(0);
    if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
    const std::optional<std::int64_t> exponent = read_exponent(text.substr(1));
    if (!exponent) return std::nullopt;
    return digits.times_ten_to(*exponent);
}

}  // namespace sennit::system
