#include "vm/text/escape.hpp"

#include <algorithm>
#include <array>

#include "vm/text/names.hpp"
#include "vm/text/pieces.hpp"
#include "vm/text/view.hpp"

namespace sennit::text {
namespace {

constexpr std::array<std::string_view, escape_count> mode_names = {
    "none", "html", "json", "shell", "sql", "csv", "url", "c", "xml"};

constexpr char* put(std::string_view text, char* out) {
    return std::copy(text.begin(), text.end(), out);
}

bool is_one_of(char byte, std::string_view bytes) {
    return std::find(bytes.begin(), bytes.end(), byte) != bytes.end();
}

constexpr char* put_hex(char byte, std::string_view digits, char* out) {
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

// The escapes that JSON and C share. It writes nothing if the byte has none.
constexpr char* put_backslashed(char byte, char* out) {
    const std::size_t known = std::string_view("\"\\\n\r\t\b\f").find(byte);
    if (known == std::string_view::npos) return out;
    *out++ = '\\';
    *out++ = std::string_view("\"\\nrtbf")[known];
    return out;
}

constexpr char* put_for_html(char byte, char* out) {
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

constexpr char* put_for_json(char byte, char* out) {
    if (char* end = put_backslashed(byte, out); end != out) return end;
    return put_hex(byte, "0123456789abcdef", put("\\u00", out));
}

// What `put_for` writes for each byte up to `last`, so that a replacement is one store, and takes
// no branch that the processor could mispredict.
template <char last>
class Replacements {
  public:
    explicit consteval Replacements(char* (*put_for)(char, char*)) {
        for (char byte = 0; byte <= last; ++byte) {
            char* const text = rows_[byte].text.data();
            rows_[byte].size = static_cast<std::uint8_t>(put_for(byte, text) - text);
        }
    }
    char* write(char byte, char* out) const {
        const Row& row = rows_[static_cast<unsigned char>(byte)];
        std::memcpy(out, &row, sizeof row);
        return out + row.size;
    }

  private:
    struct Row {
        std::array<char, 7> text;
        std::uint8_t size;
    };
    std::array<Row, last + 1> rows_{};
};

constexpr Replacements<'>'> html_replacements(put_for_html);
constexpr Replacements<'\\'> json_replacements(put_for_json);

char* escape_html(std::string_view text, char* out) {
    return copy_replacing(text, out, html_specials, [](const char*& at, char* to) {
        return html_replacements.write(*at++, to);
    });
}

Chunk c_specials(Chunk chunk) {
    return json_specials(chunk) | chunk.is('?') | chunk.is('\x7F');
}

// Never called for a `?` that starts the text.
char* put_for_c(const char*& at, char* out) {
    const char byte = *at++;
    if (byte == '?') return put(out[-1] == '?' ? "\\?" : "?", out);
    if (char* end = put_backslashed(byte, out); end != out) return end;
    return put_octal(byte, out);
}

// No trigraph may form, even with the text on either side.
char* escape_c(std::string_view text, char before, char* out) {
    const bool ends_with_mark = text.ends_with('?');
    if (ends_with_mark) text.remove_suffix(1);
    if (text.starts_with('?') && before != '?') {
        *out++ = '?';
        text.remove_prefix(1);
    } else if (before == '?' && !text.empty() && is_one_of(text[0], "?=/'()!<>-")) {
        out = put_octal(text[0], out);
        text.remove_prefix(1);
    }
    out = copy_replacing(text, out, c_specials, put_for_c);
    return ends_with_mark ? put_octal('?', out) : out;
}

char* replace_quotes(std::string_view text, char quote, std::string_view replacement, char* out) {
    return copy_replacing(
        text, out, [&](Chunk chunk) { return chunk.is(quote); },
        [&](const char*& at, char* to) {
            ++at;
            return put(replacement, to);
        });
}

char* single_quoted(std::string_view text, std::string_view for_quote, char* out) {
    *out++ = '\'';
    return put("'", replace_quotes(text, '\'', for_quote, out));
}

char* escape_csv(std::string_view text, char before, char* out) {
    const auto specials = [](Chunk chunk) {
        return chunk.is(',') | chunk.is('"') | chunk.is('\r') | chunk.is('\n');
    };
    // An empty field alone on its line would be read as no row at all.
    const bool quoted = text.empty() ? before == '\n' : find_flagged(text, specials) < text.size();
    if (quoted) *out++ = '"';
    if (is_formula(text)) *out++ = '\'';
    out = replace_quotes(text, '"', R"("")", out);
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

// XML 1.0 has no way to write these, not even as an entity.
bool is_forbidden_in_xml(std::string_view rest) {
    if (rest[0] == '\xEF') return rest[1] == '\xBF' && (rest[2] | 1) == '\xBF';
    return static_cast<unsigned char>(rest[0]) < ' ' && rest[0] != '\t' && rest[0] != '\n' &&
           rest[0] != '\r';
}

[[gnu::noinline]] std::string_view why_not_xml(std::string_view text) {
    const auto doubtful = [](Chunk chunk) { return chunk.is_at_most(' ' - 1) | chunk.is('\xEF'); };
    for (std::size_t at = 0; (at = find_flagged(text, doubtful)) < text.size();) {
        if (is_forbidden_in_xml(text.substr(at))) {
            return text[at] == '\xEF' ? "XML cannot hold the characters U+FFFE and U+FFFF"
                   : text[at] == '\0'
                       ? "XML cannot hold a NUL character"
                       : "XML cannot hold a control character other than a tab or a line break";
        }
        text.remove_prefix(at + 1);
    }
    return {};
}

// Whether it is wholly a number such as -5.50 or +1e3, which a spreadsheet takes for no formula.
[[gnu::noinline]] bool is_decimal(std::string_view text) {
    const auto skip = [&text](std::string_view bytes) {
        const bool is_there = !text.empty() && is_one_of(text[0], bytes);
        if (is_there) text.remove_prefix(1);
        return is_there;
    };
    const auto skip_digits = [&text] {
        const std::size_t size = text.size();
        while (!text.empty() && is_digit(text[0])) text.remove_prefix(1);
        return text.size() != size;
    };
    skip("+-");
    bool has_digits = skip_digits();
    if (skip(".")) has_digits = skip_digits() || has_digits;
    if (has_digits && skip("eE")) {
        skip("+-");
        has_digits = skip_digits();
    }
    return has_digits && text.empty();
}

}  // namespace

[[gnu::cold]] char* write_sql_keyword(std::string_view text, char* out) {
    for (const char letter : text) *out++ = static_cast<char>(letter - 'a' + 'A');
    return out;
}

char* guard_numeral(Escape mode, std::string_view text, char* out) {
    if (mode == Escape::csv && (text.starts_with('-') || text.starts_with('+')) && is_decimal(text))
        *out++ = '\'';
    return out;
}

bool is_formula(std::string_view text) {
    return !text.empty() && is_one_of(text[0], "=+-@\t\r") && !is_decimal(text);
}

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
    if (mode == Escape::xml) return why_not_xml(text);
    const std::string_view reason =
        mode == Escape::html    ? "HTML cannot hold a NUL character"
        : mode == Escape::shell ? "a shell word cannot hold a NUL character"
        : mode == Escape::sql   ? "an SQL literal cannot hold a NUL character"
                                : "";
    return !reason.empty() && find_byte(text, 0, '\0') != text.size() ? reason : "";
}

char* try_escape_html(std::string_view text, char* out) noexcept {
    bool has_control = false;
    out = copy_replacing(text, out, html_specials, [&](const char*& at, char* to) {
        has_control |= *at < ' ';
        return html_replacements.write(*at++, to);
    });
    return has_control ? nullptr : out;
}

char* try_escape_xml(std::string_view text, char* out) noexcept {
    bool is_forbidden = false;
    out = copy_replacing(text, out, MarkupTest(Escape::xml), [&](const char*& at, char* to) {
        if (static_cast<signed char>(*at) < ' ')
            is_forbidden |=
                *at == '\r' || is_forbidden_in_xml(between(at, text.data() + text.size()));
        if (*at != '\xEF') return html_replacements.write(*at++, to);
        *to = *at++;
        return to + 1;
    });
    return is_forbidden ? nullptr : out;
}

char* escape_json(std::string_view text, char* out) noexcept {
    return copy_replacing(text, out, json_specials, [](const char*& at, char* to) {
        return json_replacements.write(*at++, to);
    });
}

char* escape(Escape mode, std::string_view text, bool is_number, char before, char* out) noexcept {
    switch (mode) {
        case Escape::none:
        case Escape::listing: break;
        case Escape::xml:
        case Escape::html: return escape_html(text, out);
        case Escape::json: return escape_json(text, out);
        case Escape::c: return escape_c(text, before, out);
        case Escape::url: return escape_url(text, out);
        case Escape::shell: return single_quoted(text, R"('\'')", out);
        case Escape::sql:
            if (!is_number) return single_quoted(text, "''", out);
            if (before == '-' && text.starts_with('-')) *out++ = ' ';  // `--` starts a comment.
            break;
        case Escape::csv:
            if (!is_number) return escape_csv(text, before, out);
            break;
    }
    return put(text, out);
}

}  // namespace sennit::text
