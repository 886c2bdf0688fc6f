// What `format` is asked for: [[fill]align][sign][#][0][width][,][.precision][type]
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace sennit::text {

// `unstated` is to the right for a number, and to the left for text.
enum class Align : std::uint8_t { unstated, left, right, centre };

struct FormatSpec {
    // A width or precision is held to this, which is beyond any memory.
    static constexpr std::uint64_t largest = std::uint64_t{1} << 50;
    static constexpr std::uint64_t usual_precision = 6;  // Of `e`, `f` and `g`.

    std::uint64_t width = 0;
    std::optional<std::uint64_t> precision;
    char32_t fill = ' ';
    Align align = Align::unstated;
    char sign = 0;           // '+', '-', ' ' or none.
    bool alternate = false;  // `#`
    bool zeros = false;      // `0`
    bool commas = false;     // `,`
    char type = 0;           // Or none.

    [[nodiscard]] constexpr bool has_capital_type() const { return type >= 'A' && type <= 'Z'; }
    [[nodiscard]] constexpr char small_type() const {
        return has_capital_type() ? static_cast<char>(type - 'A' + 'a') : type;
    }
    [[nodiscard]] constexpr bool has_integer_type() const {
        return type == 'd' || type == 'o' || small_type() == 'x' || small_type() == 'b';
    }
    [[nodiscard]] constexpr bool has_float_type() const {
        const char letter = small_type();
        return letter == 'f' || letter == 'e' || letter == 'g' || letter == 'a';
    }
    [[nodiscard]] constexpr bool has_text_type() const { return type == 's' || type == '?'; }
    [[nodiscard]] constexpr bool suits_numbers() const {
        return !has_text_type() && !(has_integer_type() && precision);
    }
    [[nodiscard]] constexpr bool has_decimal_type() const {
        return type == 0 || type == 'd' || (has_float_type() && small_type() != 'a');
    }
    [[nodiscard]] constexpr bool suits_text() const {
        return (type == 0 || has_text_type()) && sign == 0 && !alternate && !zeros && !commas;
    }
    // Whether zeros go between the sign and the digits. A stated alignment overrides the `0`.
    [[nodiscard]] constexpr bool pads_with_zeros() const {
        return zeros && align == Align::unstated;
    }
    // What goes before a number that is not negative, or none.
    [[nodiscard]] constexpr char plus_sign() const { return sign == '-' ? '\0' : sign; }
};

// Nothing if `text`, which is valid UTF-8, is not a specification.
std::optional<FormatSpec> parse_format(std::string_view text) noexcept;

// How much of `missing` columns of fill goes before the value.
constexpr std::uint64_t fill_before(Align align, bool is_number, std::uint64_t missing) {
    if (align == Align::unstated) return is_number ? missing : 0;
    return align == Align::left ? 0 : align == Align::centre ? missing / 2 : missing;
}

}  // namespace sennit::text
