#include "vm/text/unicode.hpp"

#include <algorithm>

#include "vm/text/unicode_tables.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::text {

char32_t in_case(Case wanted, char32_t code) {
    if (code < 0x80) {
        const char32_t from_a = code - (wanted == Case::upper ? 'a' : 'A');
        return from_a <= 'z' - 'a' ? code ^ ('a' ^ 'A') : code;
    }
    return wanted == Case::upper ? mapped(unicode_tables::to_upper, code)
                                 : mapped(unicode_tables::to_lower, code);
}

char* write_in_case(Case wanted, std::string_view text, char* out) {
    const char* const end = text.data() + text.size();
    for (const char* at = text.data(); at != end;) {
        if (static_cast<unsigned char>(*at) >= 0x80) {
            out = encode(in_case(wanted, decode(at)), out);
            continue;
        }
        const Chunk chunk = Chunk::load(at);
        in_case(wanted, chunk).store(out);
        const std::ptrdiff_t ascii = std::countr_zero(chunk.mask() | 1U << Chunk::size);
        const std::ptrdiff_t done = std::min(ascii, end - at);
        at += done;
        out += done;
    }
    return out;
}

bool is_space_beyond_ascii(char32_t code) {
    constexpr char32_t next_line = 0x85;
    return code == next_line || contains(unicode_tables::separators, code);
}

bool is_printable(char32_t code) {
    return (code >= ' ' && code <= '~') || contains(unicode_tables::visible, code);
}

bool is_wide(char32_t code) {
    return code >= unicode_tables::wide.edges[0] && contains(unicode_tables::wide, code);
}

bool has_no_width(char32_t code) {
    return contains(unicode_tables::without_width, code);
}

std::size_t columns_of(std::string_view text) {
    std::size_t columns = ascii_prefix(text);
    for (const char* at = text.data() + columns; at != text.data() + text.size();) {
        columns += is_wide(decode(at)) ? 2 : 1;
    }
    return columns;
}

}  // namespace sennit::text
