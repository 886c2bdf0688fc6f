#include "vm/text/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>

#include "vm/text/utf8.hpp"

namespace sennit::text {
namespace {

utf8proc_category_t category_of(char32_t code) {
    return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

// The blocks that C++20's std::format counts as two columns. They are fixed, so that a table keeps
// its layout from one version of Unicode to the next.
bool is_wide(char32_t code) {
    struct Block {
        char32_t first;
        char32_t last;
    };
    static constexpr auto blocks = std::to_array<Block>({
        {0x1100, 0x115F},
        {0x2329, 0x232A},
        {0x2E80, 0x303E},
        {0x3040, 0xA4CF},
        {0xAC00, 0xD7A3},
        {0xF900, 0xFAFF},
        {0xFE10, 0xFE19},
        {0xFE30, 0xFE6F},
        {0xFF00, 0xFF60},
        {0xFFE0, 0xFFE6},
        {0x1F300, 0x1F64F},
        {0x1F900, 0x1F9FF},
        {0x20000, 0x2FFFD},
        {0x30000, 0x3FFFD},
    });
    for (const Block block : blocks) {
        if (code <= block.last) return code >= block.first;
    }
    return false;
}

}  // namespace

char32_t in_case(Case wanted, char32_t code) {
    // utf8proc gives this one a capital, though Unicode's simple mapping has none.
    if (code == U'ß') return code;
    const auto map = wanted == Case::upper ? utf8proc_toupper : utf8proc_tolower;
    return static_cast<char32_t>(map(static_cast<utf8proc_int32_t>(code)));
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
    const utf8proc_category_t category = category_of(code);
    return code == 0x85 || (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

bool is_printable(char32_t code) {
    // The separators and the "other" categories come last, but for the unassigned.
    const utf8proc_category_t category = category_of(code);
    return code == ' ' || (category != UTF8PROC_CATEGORY_CN && category < UTF8PROC_CATEGORY_ZS);
}

std::size_t columns_of(std::string_view text) {
    std::size_t columns = ascii_prefix(text);
    for (const char* at = text.data() + columns; at != text.data() + text.size();) {
        columns += is_wide(decode(at)) ? 2 : 1;
    }
    return columns;
}

}  // namespace sennit::text
