// The everyday cases of `format`, by a specification that fits in an instruction.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "vm/system/bits.hpp"
#include "vm/text/format_spec.hpp"

namespace sennit::text {

// Bytecode stores these bytes, so their order and values are fixed. It may hold any pattern.
struct PackedFormat {
    enum class Kind : std::uint8_t {
        untyped,
        decimal,
        fixed,
        hex,
        capital_hex,
        octal,
        binary,
        text
    };
    enum Flag : std::uint8_t { zeros = 1, alternate = 2, suits_text = 4, commas = 8 };
    static constexpr std::uint8_t no_precision = 0xFF;
    static constexpr std::uint8_t max_width = 48;

    Kind kind = Kind::untyped;
    std::uint8_t width = 0;
    std::uint8_t precision = no_precision;
    Align align = Align::unstated;
    char fill = ' ';
    char plus_sign = 0;
    std::uint8_t flags = 0;
    std::uint8_t unused = 0;

    static constexpr PackedFormat from_bits(std::uint64_t bits) {
        return bit_cast<PackedFormat>(bits);
    }
    [[nodiscard]] constexpr std::uint64_t bits() const { return bit_cast<std::uint64_t>(*this); }
};

// Nothing for a specification that is invalid, or that only the general built-in can follow.
std::optional<PackedFormat> pack_format(const FormatSpec& spec) noexcept;
std::optional<PackedFormat> pack_format(std::string_view spec) noexcept;

// The writers may touch this many bytes, even when they give up.
inline constexpr std::size_t packed_format_room = 96;

// These write what `format` gives, which is then ASCII, and return its end. They return null for
// every error, and for any other case that they leave to the general built-in. The fill may be any
// ASCII character, so the result needs escaping like any untrusted text.

// NaN gives null, so a Value's number() may be passed unchecked.
char* write_formatted(const PackedFormat& format, double number, char* out) noexcept;
// `text` is the whole text of a String, or is padded: see padded.hpp.
char* write_formatted(const PackedFormat& format, std::string_view text, char* out) noexcept;

}  // namespace sennit::text
