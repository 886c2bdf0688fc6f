#include "vm/operations/quoting.hpp"

#include <algorithm>
#include <array>

#include "vm/text/names.hpp"
#include "vm/text/padded.hpp"

namespace sennit::vm {
namespace {

constexpr std::string_view nul_in_string = "$[#nul]";

static_assert(max_quoted_size(1) - max_quoted_size(0) == nul_in_string.size());

constexpr bool is_control(char32_t code) {
    return code < ' ' || (code >= 0x7F && code < 0xA0);
}

bool has_control(std::string_view name) {
    for (const char* at = name.data(); at != name.data() + name.size();) {
        if (is_control(text::decode(at))) return true;
    }
    return false;
}

// Whether a `$` before this byte would start a substitution.
bool follows_dollar(char byte, bool strict) {
    return text::starts_name(byte) || byte == '{' || byte == '(' || byte == '[' ||
           (byte == '<' && !strict);
}

// 0xC2 starts the controls from U+0080 to U+009F.
text::Chunk specials(text::Chunk chunk) {
    return chunk.is_at_most(' ' - 1) | chunk.is('"') | chunk.is('$') | chunk.is('\x7F') |
           chunk.is('\xC2');
}

// For a character that is among the specials, but is neither `"` nor `$`.
[[gnu::noinline]] char* quote_rare(char32_t code, bool is_last, Lines lines, char* out) {
    if (code == 0) return std::copy(nul_in_string.begin(), nul_in_string.end(), out);
    if (is_control(code) && code != '\t' && (code != '\n' || lines == Lines::one)) {
        out = text::write_small_integer(code, std::copy_n("$[", 2, out));
        *out = ']';
        return out + 1;
    }
    out = text::encode(code, out);
    if (code == '\n' && !is_last) *out++ = '|';
    return out;
}

// Writes a padded part of a string that goes on to `end`.
[[gnu::always_inline]] inline char* quote_part(std::string_view part, const char* end, bool strict,
                                               Lines lines, char* out) {
    return text::copy_replacing(part, out, specials, [&](const char*& at, char* to) {
        const char32_t code = text::decode(at);
        if (code != '"' && code != '$') return quote_rare(code, at == end, lines, to);
        *to++ = static_cast<char>(code);
        if (code == '"' || (at != end && follows_dollar(*at, strict))) *to++ = '_';
        return to;
    });
}

void quote_name(Output& out, std::string_view name) {
    out.append("'");
    for (std::size_t quote = 0; (quote = name.find('\'')) != std::string_view::npos;) {
        out.append(name.substr(0, quote + 1));
        out.append("_");
        name.remove_prefix(quote + 1);
    }
    out.append(name);
    out.append("'");
}

}  // namespace

char* quote_whole(std::string_view text, bool strict, char* out) noexcept {
    *out++ = '"';
    out = quote_part(text, text.data() + text.size(), strict, Lines::many, out);
    *out = '"';
    return out + 1;
}

void quote_string(Runtime& runtime, std::string_view text, Lines lines) {
    // In pieces, so that the room asked for stays small. Each is copied to where it is padded,
    // with the byte after it, on which a `$` or a line break at its end depends.
    constexpr std::size_t piece_size = 512;
    std::array<char, piece_size + 1 + text::padding> padded;
    runtime.out.append_character('"');
    while (!text.empty()) {
        std::size_t size = std::min(text.size(), piece_size);
        while (size != text.size() && text::is_continuation(text[size])) --size;
        runtime.budget.spend_bytes(size);
        char* const end = std::copy_n(text.data(), std::min(size + 1, text.size()), padded.data());
        std::fill_n(end, text::padding, 0);
        char* const out = runtime.out.room(max_quoted_size(size));
        runtime.out.cursor = quote_part({padded.data(), size}, end, runtime.strict, lines, out);
        text.remove_prefix(size);
    }
    runtime.out.append_character('"');
}

void quote_character(Runtime& runtime, char32_t code) {
    Output& out = runtime.out;
    if (code == 0) return out.append("char #nul");
    if (is_control(code)) {
        out.append("char ");
        return out.append_number(code);
    }
    out.append("#\"");
    out.append_character(code);
    out.append("\"");
}

void quote_symbol(Runtime& runtime, std::string_view name, Lines lines) {
    if (has_control(name)) {
        runtime.out.append("symbol ");
        return quote_string(runtime, name, lines);
    }
    runtime.out.append("#");
    if (text::is_plain_name(name)) return runtime.out.append(name);
    quote_name(runtime.out, name);
}

void quote_field_name(Runtime& runtime, std::string_view name, Lines lines) {
    if (text::is_plain_name(name) && !text::is_reserved_word(name)) return runtime.out.append(name);
    if (has_control(name)) return quote_string(runtime, name, lines);
    quote_name(runtime.out, name);
}

}  // namespace sennit::vm
