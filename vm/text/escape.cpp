#include "vm/text/escape.hpp"

#include <algorithm>
#include <array>

#include "vm/text/names.hpp"
#include "vm/text/scan.hpp"

namespace sennit::text {
namespace {

constexpr std::array<std::string_view, escape_count> mode_names = {"none", "html", "json", "shell",
                                                                   "sql",  "csv",  "url",  "c"};

char* put(std::string_view text, char* out) {
    return std::copy(text.begin(), text.end(), out);
}

bool is_one_of(char byte, std::string_view bytes) {
    return bytes.find(byte) != std::string_view::npos;
}

char* put_hex(char byte, std::string_view digits, char* out) {
    *out++ = digits[static_cast<unsigned char>(byte) >> 4];
    *out++ = digits[byte & 0xF];
    return out;
}

// Always three digits, so that a digit after it is not taken in.
char* put_octal(char byte, char* out) {
    *out++ = '\\';
    for (int shift = 6; shift >= 0; shift -= 3)
        *out++ = static_cast<char>('0' + (byte >> shift & 7));
    return out;
}

// Writes what stands for one byte at which the scan stopped.
using Replace = char* (*)(char byte, char* out);

char* replace_stops(const Stops& stops, Replace replace, std::string_view text, char* out) {
    for (;;) {
        const std::size_t plain = copy_until(stops, text, out);
        if (plain == text.size()) return out + plain;
        out = replace(text[plain], out + plain);
        text.remove_prefix(plain + 1);
    }
}

char* html_replacement(char byte, char* out) {
    switch (byte) {
        case '&': return put("&amp;", out);
        case '<': return put("&lt;", out);
        case '>': return put("&gt;", out);
        case '"': return put("&quot;", out);
        case '\'': return put("&#39;", out);
        case '\r': return put("&#13;", out);  // A parser would read a bare one as a line feed.
        default: *out = byte; return out + 1;
    }
}

// The escapes that JSON and C share. Null if the byte has none.
char* put_backslashed(char byte, char* out) {
    const std::size_t known = std::string_view("\"\\\n\r\t\b\f").find(byte);
    if (known == std::string_view::npos) return nullptr;
    *out++ = '\\';
    *out++ = std::string_view("\"\\nrtbf")[known];
    return out;
}

char* json_replacement(char byte, char* out) {
    if (char* end = put_backslashed(byte, out)) return end;
    return put_hex(byte, "0123456789abcdef", put("\\u00", out));
}

// Never called for a `?` that starts the text.
char* c_replacement(char byte, char* out) {
    if (byte == '?') return put(out[-1] == '?' ? "\\?" : "?", out);
    if (char* end = put_backslashed(byte, out)) return end;
    return put_octal(byte, out);
}

// No trigraph may form, even with the text on either side.
char* escape_c(std::string_view text, char before, char* out) {
    static constexpr Stops stops(' ', "\"\\?\x7F");
    const bool ends_with_mark = text.ends_with('?');
    if (ends_with_mark) text.remove_suffix(1);
    if (text.starts_with('?') && before != '?') {
        *out++ = '?';
        text.remove_prefix(1);
    } else if (before == '?' && !text.empty() && is_one_of(text[0], "?=/'()!<>-")) {
        out = put_octal(text[0], out);
        text.remove_prefix(1);
    }
    out = replace_stops(stops, c_replacement, text, out);
    return ends_with_mark ? put_octal('?', out) : out;
}

char* doubled(char byte, char* out) {
    return std::fill_n(out, 2, byte);
}

char* single_quoted(std::string_view text, Replace replace_quote, char* out) {
    static constexpr Stops stops(0, "'");
    *out++ = '\'';
    return put("'", replace_stops(stops, replace_quote, text, out));
}

char* escape_csv(std::string_view text, char before, char* out) {
    static constexpr Stops stops(0, "\"");
    const auto is_special = [](char c) { return c == ',' || c == '"' || c == '\r' || c == '\n'; };
    // An empty field alone on its line would be read as no row at all.
    const bool quoted =
        text.empty() ? before == '\n' : std::any_of(text.begin(), text.end(), is_special);
    if (quoted) *out++ = '"';
    if (!text.empty() && is_one_of(text[0], "=+-@\t\r")) *out++ = '\'';
    out = replace_stops(stops, doubled, text, out);
    if (quoted) *out++ = '"';
    return out;
}

char* escape_url(std::string_view text, char* out) {
    for (const char byte : text) {
        if (continues_name(byte) || byte == '-' || byte == '.' || byte == '~') {
            *out++ = byte;
        } else {
            out = put_hex(byte, "0123456789ABCDEF", put("%", out));
        }
    }
    return out;
}

}  // namespace

std::string_view name_of(Escape mode) {
    return mode_names[static_cast<std::size_t>(mode)];
}

std::optional<Escape> escape_named(std::string_view name) {
    for (std::size_t i = 0; i < escape_count; ++i) {
        if (mode_names[i] == name) return static_cast<Escape>(i);
    }
    return std::nullopt;
}

std::string_view why_uncarriable(Escape mode, std::string_view text, bool is_number) {
    if (is_number) {
        return mode == Escape::sql && text.ends_with("inf") ? "SQL has no infinite number" : "";
    }
    const std::string_view reason =
        mode == Escape::html    ? "HTML cannot hold a NUL character"
        : mode == Escape::shell ? "a shell word cannot hold a NUL character"
        : mode == Escape::sql   ? "an SQL literal cannot hold a NUL character"
                                : "";
    return !reason.empty() && is_one_of('\0', text) ? reason : "";
}

char* escape(Escape mode, std::string_view text, bool is_number, char before, char* out) {
    static constexpr Stops html_stops('\r' + 1, "&<>\"'");
    static constexpr Stops json_stops(' ', "\"\\");
    switch (mode) {
        case Escape::none: break;
        case Escape::html: return replace_stops(html_stops, html_replacement, text, out);
        case Escape::json: return replace_stops(json_stops, json_replacement, text, out);
        case Escape::c: return escape_c(text, before, out);
        case Escape::url: return escape_url(text, out);
        case Escape::shell:
            return single_quoted(
                text, [](char, char* at) { return put("'\\''", at); }, out);
        case Escape::sql:
            if (!is_number) return single_quoted(text, doubled, out);
            if (before == '-' && text.starts_with('-')) *out++ = ' ';  // `--` starts a comment.
            break;
        case Escape::csv:
            if (!is_number) return escape_csv(text, before, out);
            break;
    }
    return put(text, out);
}

}  // namespace sennit::text
