// The escape modes, and where an inserted value lands in the trusted text around it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sennit::text {

// Bytecode stores these numbers, so new modes go after the last that has a name.
enum class Escape : std::uint8_t {
    none,
    html,
    json,
    shell,
    sql,
    csv,
    url,
    c,
    xml,
    // Stands for `none` in a program that has templates of other modes. It escapes nothing, but
    // lists its insertions, since its strings may be passed to those.
    listing,
};
inline constexpr std::size_t escape_count = 9;  // Of those with names.

constexpr bool is_markup(Escape mode) {
    return mode == Escape::html || mode == Escape::xml;
}

// Whether a value is set apart by quotes of the mode's own, so that even an empty one shows.
constexpr bool quotes_whole_values(Escape mode) {
    return mode == Escape::shell || mode == Escape::sql || mode == Escape::csv;
}

constexpr bool has_places(Escape mode) {
    return is_markup(mode) || quotes_whole_values(mode);
}

// What a place means depends on the escape mode. Bytecode stores these numbers. Where branches
// reach one insertion in two like places, the later one here serves for both.
enum class Place : std::uint8_t {
    plain,  // Outside any quotes.
    single_quoted,
    double_quoted,
    back_quoted,             // SQL: `name`
    escape_quoted,           // Quotes in which a backslash escapes: SQL's E'...', a shell's $'...'
    field_start,             // CSV: just inside the opening quote.
    after_name,              // Shell: "$HOME or "$, which the value must not continue.
    after_backslash,         // Shell.
    quoted_after_backslash,  // Shell, within "...".
    tag,                     // Markup: among the names of a tag.
    unquoted,                // Markup: an attribute's value with no quotes.
    unquoted_start,          // The same, before any text of it.
};

// Whether a blank would end the value there, and start another attribute.
constexpr bool is_unquoted(Place place) {
    return place >= Place::tag;
}

// A place as an instruction carries it: a byte for each member, and a last one of Care.
struct Site {
    // The first bytes that keep a fast path from writing a string as it would anywhere else.
    enum Care : std::uint8_t { for_any_start = 1, for_script_start = 2 };

    static constexpr std::uint8_t address_start = 1;

    Place place = Place::plain;
    std::uint8_t address = 0;    // The state of an AddressScanner.
    Escape mode = Escape::none;  // Under any other, the site means nothing.

    static constexpr Site from_word(std::uint32_t word) {
        return {static_cast<Place>(word & 0xFF), static_cast<std::uint8_t>(word >> 8),
                static_cast<Escape>(word >> 16 & 0xFF)};
    }
    static constexpr std::uint32_t care_in(std::uint32_t word) { return word >> 24; }

    [[nodiscard]] constexpr std::uint32_t word() const {
        std::uint32_t care = address != 0 ? for_script_start : 0;
        if (is_unquoted(place) || address > address_start) care = for_any_start;
        return static_cast<std::uint32_t>(place) | std::uint32_t{address} << 8 |
               static_cast<std::uint32_t>(mode) << 16 | care << 24;
    }
};

// A quick test that most addresses fail, and that `javascript:` passes however it is spelt.
constexpr bool may_start_script(char first) {
    const auto byte = static_cast<unsigned char>(first);
    return byte <= ' ' || byte == '&' || (byte | 0x20) == 'j' || (byte | 0x20) == 'v';
}

// How much of finding places is left to a run. Bytecode stores these numbers.
enum class Tracking : std::uint8_t {
    none,
    // Every insertion is listed, even one that is harmless outside quotes, since the string that
    // holds it may be inserted where it is not.
    listed,
    // That too, and the whole output is scanned as it leaves. For a program whose places cannot be
    // known when compiling, such as `"'" ++ x ++ "'"`.
    followed,
};

}  // namespace sennit::text
