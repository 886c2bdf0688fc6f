// How Curv spells names: the parser reads them, and `repr` writes them to read back.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace sennit::text {

constexpr bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}
constexpr bool is_letter(char byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}
constexpr bool starts_name(char byte) {
    return is_letter(byte) || byte == '_';
}
constexpr bool continues_name(char byte) {
    return starts_name(byte) || is_digit(byte);
}

// Whether it needs no quotes after a `#`.
constexpr bool is_plain_name(std::string_view name) {
    return !name.empty() && starts_name(name[0]) &&
           std::all_of(name.begin(), name.end(), continues_name);
}

constexpr bool is_reserved_word(std::string_view name) {
    constexpr std::array<std::string_view, 16> words = {
        "_",   "by",    "do",         "else", "for",   "if",  "in",    "include",
        "let", "local", "parametric", "test", "until", "var", "where", "while"};
    return std::find(words.begin(), words.end(), name) != words.end();
}

}  // namespace sennit::text
