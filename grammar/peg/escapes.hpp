// Backslash escapes, for the dialects that have them.
#pragma once

#include <charconv>

#include "grammar/formatting.hpp"
#include "grammar/peg/combinators.hpp"

namespace sennit::grammar::peg {

// The character with this code. `escape` is blamed if there is none.
inline char32_t coded_character(const Parse& parse, std::string_view escape,
                                std::string_view digits, int base) {
    std::uint32_t code = 0;
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), code, base);
    if (result.ec != std::errc{} || code > 0x10FFFF) {
        parse.fail(parse.range(escape), "this character code is above U+10FFFF, Unicode's last");
    }
    if (!text::is_scalar(code)) {
        parse.fail(parse.range(escape), fmt::format("U+{:X} is a surrogate, not a character", code),
                   "write the code of the whole character, not a UTF-16 pair");
    }
    return code;
}

// A backslash and one of `letters`. Calls `add(parse, text)` with its match in `meanings`.
template <class Add>
constexpr auto simple_escape(std::string_view letters, std::string_view meanings, Add add) {
    return on_match([=](auto& parse, std::string_view escape) {
        add(parse, meanings.substr(letters.find(escape[1]), 1));
    })['\\' >> one_of(letters)];
}

constexpr auto simple_escape(std::string_view letters, std::string_view meanings) {
    return simple_escape(letters, meanings, [](Parse& parse, std::string_view meaning) {
        parse.tree().add_piece(meaning);
    });
}

// The last alternative for a backslash. One at the very end is left to be an unclosed literal.
constexpr auto unknown_escape(std::string_view hint) {
    const auto fail = [hint](Parse& parse, std::string_view escape) {
        const bool visible = static_cast<unsigned char>(escape[1]) > ' ';
        parse.fail(parse.range(escape),
                   visible ? fmt::format("unknown escape `{}`", escape)
                           : "unknown escape: a backslash before white space",
                   hint);
    };
    return on_match(fail)['\\' >> code_point] | '\\';
}

}  // namespace sennit::grammar::peg
