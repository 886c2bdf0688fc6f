// What an inserted value becomes anywhere but outside quotes, which escape.cpp covers.
#include <algorithm>

#include "vm/text/escape.hpp"

namespace sennit::text {
namespace {

char* put(std::string_view text, char* out) {
    return std::copy(text.begin(), text.end(), out);
}

// Copies the text, with `mark` before each byte that `test` flags. With no mark, doubles that byte.
template <class Test>
char* marked(std::string_view text, Test test, std::string_view mark, char* out) {
    return copy_replacing(text, out, test, [mark](const char*& at, char* to) {
        for (const char byte : mark.empty() ? std::string_view(at, 1) : mark) *to++ = byte;
        *to = *at++;
        return to + 1;
    });
}

[[gnu::noinline]] char* marked(std::string_view text, char first, char second,
                               std::string_view mark, char* out) {
    return marked(
        text, [=](Chunk chunk) { return chunk.is(first) | chunk.is(second); }, mark, out);
}

char* for_sql(Place place, std::string_view text, char* out) {
    const char quote = place == Place::double_quoted ? '"'
                       : place == Place::back_quoted ? '`'
                                                     : '\'';
    return marked(text, quote, place == Place::escape_quoted ? '\\' : quote, {}, out);
}

char* for_shell(Place place, std::string_view text, char* out) {
    if (place == Place::single_quoted) return marked(text, '\'', '\'', R"('\')", out);
    // Not every shell has $'...', so the value goes between two of them.
    if (place == Place::escape_quoted)
        return put("$'", escape(Escape::shell, text, false, '\n', put("'", out)));
    // A second backslash keeps the first from escaping the value's own start.
    if (place == Place::after_backslash)
        return escape(Escape::shell, text, false, '\n', put("\\", out));
    if (place == Place::quoted_after_backslash) *out++ = '\\';
    if (place == Place::after_name) out = put(R"("")", out);
    const auto is_special = [](Chunk chunk) {
        return chunk.is('$') | chunk.is('`') | chunk.is('"') | chunk.is('\\');
    };
    return marked(text, is_special, "\\", out);
}

[[gnu::cold]] char* for_attribute(Escape mode, Place place, std::string_view text, bool is_escaped,
                                  char* out) {
    const std::string_view special = is_unquoted(place)    ? " \t\n\f=`"
                                     : mode == Escape::xml ? "\t\n"
                                                           : "";
    for (;;) {
        const std::string_view run = text.substr(0, text.find_first_of(special));
        out = escape(is_escaped ? Escape::none : Escape::html, run, false, '\n', out);
        if (run.size() == text.size()) return out;
        const char byte = text[run.size()];
        out = put("&#", out);
        if (byte >= 10) *out++ = static_cast<char>('0' + byte / 10);
        *out++ = static_cast<char>('0' + byte % 10);
        *out++ = ';';
        text.remove_prefix(run.size() + 1);
    }
}

}  // namespace

char* escape_at(Escape mode, Place place, std::string_view text, bool is_escaped, char before,
                char* out) noexcept {
    if (is_markup(mode)) return for_attribute(mode, place, text, is_escaped, out);
    // Within the same quotes as its own, a value that is escaped already needs only to lose those.
    if (is_escaped && (mode == Escape::csv || place == Place::single_quoted)) {
        const bool is_quoted = text.size() >= 2 && text[0] == (mode == Escape::csv ? '"' : '\'');
        return put(is_quoted ? text.substr(1, text.size() - 2) : text, out);
    }
    if (mode == Escape::sql) return for_sql(place, text, out);
    if (mode == Escape::shell) return for_shell(place, text, out);
    if (place == Place::field_start && before == '"' && is_formula(text)) *out++ = '\'';
    return marked(text, '"', '"', {}, out);
}

}  // namespace sennit::text
