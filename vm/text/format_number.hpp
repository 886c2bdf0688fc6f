// The text of any number by any specification of `format`, but for the fill around it.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "vm/system/decimals.hpp"
#include "vm/text/format_spec.hpp"

namespace sennit::text {

// Whether the integer types can show it.
bool is_formattable_integer(double number);

// It is held in parts, because a width or a precision can ask for any number of zeros. With
// "+012.3e", 1.5 is "+", two leading zeros, "1.500", no trailing zeros and "e+00".
class FormattedNumber {
  public:
    // `spec` suits numbers, and has an integer type only if the number is_formattable_integer.
    FormattedNumber(const FormatSpec& spec, double number);

    [[nodiscard]] std::uint64_t size() const;
    // Writes exactly size() bytes of ASCII, and returns the end.
    char* write(char* out) const;

  private:
    static constexpr std::uint64_t most_places = system::most_places;

    template <std::size_t capacity>
    struct Part {
        std::array<char, capacity> bytes;
        std::size_t size = 0;

        void add(char byte) { bytes[size++] = byte; }
        [[nodiscard]] std::string_view view() const { return {bytes.data(), size}; }
    };

    void set_integer(const FormatSpec& spec, std::uint64_t size);
    void set_float(const FormatSpec& spec, double size);
    void set_digits(double size, system::Notation notation, int places);
    void set_shortest(double size);
    void set_fixed(double size, std::uint64_t places);
    int set_scientific(double size, std::uint64_t places);
    void set_general(double size, std::uint64_t significant, bool keep_zeros);
    void set_hexadecimal(double size, std::optional<std::uint64_t> places);
    int split_off_exponent();
    void group_thousands(std::uint64_t width);

    Part<4> prefix_;
    std::uint64_t leading_zeros_ = 0;
    // How many of those zeros, and of the digits, have commas between their thousands.
    std::uint64_t grouped_ = 0;
    Part<most_places + 320> digits_;  // The largest double has 309 digits before the point.
    std::uint64_t trailing_zeros_ = 0;
    Part<8> exponent_;
};

}  // namespace sennit::text
