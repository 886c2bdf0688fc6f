#include "compiler/data/yaml_text.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "compiler/data/reading.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

using namespace std::string_view_literals;

constexpr auto npos = std::string_view::npos;

bool is_break(char byte) {
    return byte == '\n' || byte == '\r';
}

// Each `take_` function removes what it reads from the front of `rest`.

// Blanks and line breaks. Gives the number of breaks.
std::size_t take_breaks(std::string_view& rest) {
    const std::string_view space = rest.substr(0, rest.size() - after_space(rest).size());
    rest.remove_prefix(space.size());
    return std::count_if(space.begin(), space.end(), is_break);
}

char32_t take_hexadecimal(std::string_view& rest, std::size_t count) {
    const std::string_view digits = rest.substr(0, count);
    rest.remove_prefix(digits.size());
    std::uint32_t code = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    return code;
}

// What follows a backslash.
char32_t take_escape(std::string_view& rest) {
    const char* after = rest.data();
    const char32_t letter = text::decode(after);
    rest.remove_prefix(after - rest.data());
    if (letter == 'x' || letter == 'U') return take_hexadecimal(rest, letter == 'x' ? 2 : 8);
    if (letter == 'u') {
        const char32_t high = take_hexadecimal(rest, 4);
        if (high >> 10 != 0xD800 >> 10 || !rest.starts_with("\\u")) return high;
        rest.remove_prefix(2);
        const char32_t low = take_hexadecimal(rest, 4);
        return low >> 10 == 0xDC00 >> 10 ? 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF)) : high;
    }
    constexpr std::u32string_view letters = U"0abtnvfreN_LP";
    constexpr std::u32string_view meanings = U"\0\a\b\t\n\v\f\r\x1B\x85\xA0\x2028\x2029"sv;
    const std::size_t index = letters.find(letter);
    return index == npos ? letter : meanings[index];
}

// The spaces at the start of the first line that has anything else.
std::size_t first_indentation(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \n");
    return first - (text.rfind('\n', first) + 1);
}

}  // namespace

std::optional<std::string> yaml_quoted_text(std::string_view spelling, char quote) {
    std::string result;
    std::size_t solid = 0;  // The result's size without the blanks that a line break would drop.
    for (std::string_view rest = spelling; !rest.empty();) {
        const char byte = rest[0];
        if (is_break(byte)) {
            const std::size_t breaks = take_breaks(rest);
            result.resize(solid);
            result += breaks == 1 ? " " : std::string(breaks - 1, '\n');
        } else if (byte == '\\' && quote == '"' && rest.size() > 1) {
            rest.remove_prefix(1);
            if (is_break(rest[0])) {
                result.append(take_breaks(rest) - 1, '\n');
            } else if (const char32_t code = take_escape(rest); text::is_scalar(code)) {
                result += text::encode(code);
            } else {
                return std::nullopt;
            }
        } else {
            result += byte;
            rest.remove_prefix(byte == quote && rest.size() > 1 ? 2 : 1);
            if (is_blank(byte)) continue;
        }
        solid = result.size();
    }
    return result;
}

std::string yaml_folded_text(std::string_view spelling, std::string_view rough) {
    if (rough.find_first_not_of(" \n") == npos || spelling.find_first_not_of(" \n") == npos) {
        return std::string(rough);
    }
    const std::size_t margin = first_indentation(spelling) - first_indentation(rough);
    std::string result;
    std::size_t breaks = 0;
    bool follows_prose = false;
    for (std::string_view rest = spelling; !rest.empty(); ++breaks) {
        std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        if (line.size() <= margin) continue;
        line.remove_prefix(margin);
        const bool is_prose = !is_blank(line[0]);
        const bool folds = follows_prose && is_prose;
        result += folds && breaks == 1 ? " " : std::string(breaks - (folds ? 1 : 0), '\n');
        result += line;
        follows_prose = is_prose;
        breaks = 0;
    }
    return result.append(rough.substr(rough.find_last_not_of('\n') + 1));
}

}  // namespace sennit::compiler
