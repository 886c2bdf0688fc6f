#include "vm/text/name_styles.hpp"

#include "vm/text/utf8.hpp"

namespace sennit::text {
namespace {

// A digit is `other`, and so `utf8String` is two words, and `SHA256SUM` one.
enum class Class : std::uint8_t { other, small, capital, gap };

struct Letter {
    char32_t code = 0;
    Class kind = Class::gap;
};

[[gnu::noinline]] Letter read_beyond_ascii(const char*& at) {
    const char32_t code = decode(at);
    if (is_space(code)) return {code, Class::gap};
    if (in_case(Case::lower, code) != code) return {code, Class::capital};
    return {code, in_case(Case::upper, code) != code ? Class::small : Class::other};
}

Letter read(const char*& at) {
    if (static_cast<signed char>(*at) < 0) return read_beyond_ascii(at);
    const auto code = static_cast<char32_t>(*at++);
    if (code >= 'a' && code <= 'z') return {code, Class::small};
    if (code >= 'A' && code <= 'Z') return {code, Class::capital};
    return {code, code == '_' || code == '-' || is_space(code) ? Class::gap : Class::other};
}

char* write(Letter letter, Case wanted, char* out) {
    const bool changes = letter.kind == (wanted == Case::upper ? Class::small : Class::capital);
    if (letter.code >= 0x80)
        return encode(changes ? in_case(wanted, letter.code) : letter.code, out);
    *out = static_cast<char>(changes ? letter.code ^ ('a' ^ 'A') : letter.code);
    return out + 1;
}

}  // namespace

char* write_in_style(NameStyle style, std::string_view name, char* out) {
    const char* const start = out;
    const char* const end = name.data() + name.size();
    const char separator = style == NameStyle::snake ? '_' : style == NameStyle::kebab ? '-' : '\0';
    Class before = Class::gap;  // The word's last letter that has a case, if it has one.
    Letter letter;
    bool is_last = false;
    for (const char* at = name.data(); !is_last;) {
        is_last = at == end;
        const Letter next = is_last ? Letter() : read(at);
        if (letter.kind != Class::gap) {
            const bool starts_word =
                before == Class::gap || (letter.kind == Class::capital &&
                                         (before == Class::small || next.kind == Class::small));
            Case wanted = Case::lower;
            if (starts_word && separator != 0) {
                if (out != start) *out++ = separator;
            } else if (starts_word && (out != start || style == NameStyle::pascal)) {
                wanted = Case::upper;
            }
            out = write(letter, wanted, out);
        }
        if (letter.kind != Class::other || before == Class::gap) before = letter.kind;
        letter = next;
    }
    return out;
}

}  // namespace sennit::text
