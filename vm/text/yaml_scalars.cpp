#include "vm/text/yaml_scalars.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "vm/text/names.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/utf8.hpp"
#include "vm/text/view.hpp"

namespace sennit::text {
namespace {

bool is_unprintable(char32_t code) {
    return (code >= 0x7F && code <= 0x9F) || code == 0x2028 || code == 0x2029 || code == 0xFEFF ||
           code == 0xFFFE || code == 0xFFFF;
}

// A boolean or a null, in any case.
bool is_keyword(std::string_view text) {
    constexpr std::string_view keywords = " y n yes no on off true false null ";
    std::array<char, sizeof " false"> word = {' '};
    if (text.size() + 2 > word.size()) return false;
    char* end = word.data() + 1;
    for (const char byte : text) {
        if (!is_letter(byte)) return false;
        *end++ = static_cast<char>(byte | ('a' ^ 'A'));
    }
    *end++ = ' ';
    return keywords.find(between(word.data(), end)) != std::string_view::npos;
}

}  // namespace

bool is_plain_in_yaml(std::string_view text) {
    // Every number, date and indicator starts with something else.
    if (text.empty() || text.back() == ' ' || text.back() == ':' ||
        !(is_letter(text[0]) || text[0] == '/' || static_cast<signed char>(text[0]) < 0)) {
        return false;
    }
    char32_t before = 0;
    for (const char* at = text.data(); at != text.data() + text.size();) {
        const char32_t code = decode(at);
        if (code < ' ' || is_unprintable(code) || (code == ' ' && before == ':') ||
            (code == '#' && before == ' ')) {
            return false;
        }
        before = code;
    }
    return !is_keyword(text);
}

std::size_t find_unprintable_in_yaml(std::string_view text) {
    for (std::size_t offset = 0; offset < text.size(); ++offset) {
        const char* at = text.data() + offset;
        if (static_cast<unsigned char>(*at) < 0x7F || is_continuation(*at)) continue;
        if (is_unprintable(decode(at))) return offset;
    }
    return text.size();
}

char* write_yaml_number(double number, char* out) {
    if (std::isinf(number)) {
        if (number < 0) *out++ = '-';
        return std::copy_n(".inf", 4, out);
    }
    std::array<char, number_room> bytes{};
    const std::string_view usual = between(bytes.data(), write_any_number(number, bytes.data()));
    // YAML 1.1 takes 1e-5 for a string: an exponent needs a point before it, and a sign.
    bool has_point = false;
    char before = 0;
    for (const char byte : usual) {
        has_point |= byte == '.';
        if (byte == 'e' && !has_point) out = std::copy_n(".0", 2, out);
        if (before == 'e' && byte != '-') *out++ = '+';
        *out++ = before = byte;
    }
    return out;
}

}  // namespace sennit::text
