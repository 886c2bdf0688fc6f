// What an inserted value becomes in each escape mode.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "vm/text/padded.hpp"
#include "vm/text/place.hpp"

namespace sennit::text {

// Whether the mode escapes each character alone, so that a value's escaped form does not depend on
// what is around it, and a number has none.
constexpr bool escapes_by_character(Escape mode) {
    return is_markup(mode) || mode == Escape::json || mode == Escape::url;
}

std::string_view name_of(Escape mode);
std::optional<Escape> escape_named(std::string_view name);

// The bytes that HTML or JSON cannot take as they are.
inline Chunk markup_punctuation(Chunk chunk) {
    // `&` and `'` differ in one bit, and so do `<` and `>`.
    return (chunk | Chunk::filled(1)).is('\'') | (chunk | Chunk::filled(2)).is('>') | chunk.is('"');
}
inline Chunk html_specials(Chunk chunk) {
    return markup_punctuation(chunk) | chunk.is('\r') | chunk.is('\0');
}
inline Chunk json_specials(Chunk chunk) {
    return chunk.is_at_most(' ' - 1) | chunk.is('"') | chunk.is('\\');
}

// html_specials, or XML's in the same few instructions. Those also include every control, and the
// byte that starts U+FFFE and U+FFFF.
class MarkupTest {
  public:
    explicit MarkupTest(Escape mode)
        : control_bits_(Chunk::filled(mode == Escape::xml ? '\xE0' : '\xFF')),
          other_(Chunk::filled(mode == Escape::xml ? '\xEF' : '\r')) {}

    Chunk operator()(Chunk chunk) const {
        return markup_punctuation(chunk) | (chunk & control_bits_).is(0) | (chunk ^ other_).is(0);
    }

  private:
    Chunk control_bits_;  // A byte with none of these is special.
    Chunk other_;
};

// The functions below take padded text: see padded.hpp.

// Why `mode` cannot carry `text`, or empty if it can.
std::string_view why_uncarriable(Escape mode, std::string_view text, bool is_number);

// Whether the mode is one that looks at single bytes, and would change none of these.
[[gnu::always_inline]] inline bool is_unchanged_by(Escape mode, std::string_view text) {
    if (mode == Escape::html) return find_flagged(text, html_specials) >= text.size();
    return mode == Escape::json && find_flagged(text, json_specials) >= text.size();
}

// Escaping touches no more bytes than this.
constexpr std::size_t max_escaped_size(std::size_t size) {
    return 6 * size + 4 + Chunk::size;
}

// Writes one inserted value that the mode can carry, as it must be outside quotes, and returns the
// end of what it wrote.
// `before` is the last byte of the output so far, or a line break at its start.
char* escape(Escape mode, std::string_view text, bool is_number, char before, char* out) noexcept;

// The same for one mode. The first two give null for text with a control that needs more care.
char* try_escape_html(std::string_view text, char* out) noexcept;
char* try_escape_xml(std::string_view text, char* out) noexcept;
char* escape_json(std::string_view text, char* out) noexcept;

// NULL for the text of null, and likewise for the booleans.
char* write_sql_keyword(std::string_view text, char* out);

// Whether a CSV field needs a leading `'`, so that a spreadsheet does not run it.
bool is_formula(std::string_view text);
// In bytecode of format 1, CSV text such as "-5.50" gets that `'` too. This writes it, if it is
// due.
char* guard_numeral(Escape mode, std::string_view text, char* out);

// `escape` for any other place. See escape_by_place.cpp. `is_escaped`: the text is what `escape`
// gave for the value.
char* escape_at(Escape mode, Place place, std::string_view text, bool is_escaped, char before,
                char* out) noexcept;

}  // namespace sennit::text
