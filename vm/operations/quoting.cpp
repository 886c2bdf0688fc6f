#include "vm/operations/quoting.hpp"

#include <algorithm>

#include "vm/text/names.hpp"
#include "vm/text/scan.hpp"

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

// Writes the character at `at`, where the scan stopped, and moves past it.
char* quote_stop(const char*& at, const char* end, bool strict, Lines lines, char* out) {
    const char32_t code = text::decode(at);
    if (code == 0) return std::copy(nul_in_string.begin(), nul_in_string.end(), out);
    if (is_control(code) && code != '\t' && (code != '\n' || lines == Lines::one)) {
        out = text::write_small_integer(code, std::copy_n("$[", 2, out));
        *out = ']';
        return out + 1;
    }
    out = text::encode(code, out);
    if (code == '"' || (code == '$' && at != end && follows_dollar(*at, strict))) *out++ = '_';
    if (code == '\n' && at != end) *out++ = '|';
    return out;
}

// Writes `size` bytes of a string that goes on to `end`.
char* quote_part(const char* at, std::size_t size, const char* end, bool strict, Lines lines,
                 char* out) {
    // 0xC2 starts the controls from U+0080 to U+009F.
    static constexpr text::Stops stops(' ', "\"$\x7F\xC2");
    for (const char* const stop = at + size; at != stop;) {
        const std::size_t plain = text::copy_until(stops, {at, stop}, out);
        at += plain;
        out += plain;
        if (at != stop) out = quote_stop(at, end, strict, lines, out);
    }
    return out;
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
    out = quote_part(text.data(), text.size(), text.data() + text.size(), strict, Lines::many, out);
    *out = '"';
    return out + 1;
}

void quote_string(Runtime& runtime, std::string_view text, Lines lines) {
    // In pieces, so that the room asked for stays small.
    constexpr std::size_t piece_size = 512;
    const char* const end = text.data() + text.size();
    runtime.out.append("\"");
    for (const char* at = text.data(); at != end;) {
        std::size_t size = std::min<std::size_t>(end - at, piece_size);
        while (at + size != end && text::is_continuation(at[size])) ++size;
        runtime.budget.spend_bytes(size);
        char* out = runtime.out.room(max_quoted_size(size));
        runtime.out.cursor = quote_part(at, size, end, runtime.strict, lines, out);
        at += size;
    }
    runtime.out.append("\"");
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
