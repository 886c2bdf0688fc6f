// The substitutions that give a template its structure: `${for (...)}`, `${else}`, `${end}`, ...
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "grammar/ast.hpp"

namespace sennit::grammar::curv {

struct Tag {
    enum Role : std::uint8_t {
        none,       // An ordinary substitution.
        opening,    // ${for (x in xs)}, ${if (c)}, ${f <<}, ${let f x =}
        let,        // ${let x = 1}, which takes no `${end}`
        otherwise,  // ${else}, ${else if (c)}
        between,    // ${between}
        end,        // ${end}
    };

    Role role = none;
    // Whether it is the opening or the end of a section that defines something.
    bool of_let_section = false;
    // In an opening's code, the empty literal that stands where the section's text belongs.
    Node* body = nullptr;
    Range range{};
    std::size_t segment = 0;  // Its place among the template's text and substitutions.
    std::size_t partner = 0;  // Of an opening or an end, the other one's place among the tags.

    // These two are for `take_lines` to fill in.
    Range taken{};          // The tag, with the blanks and the line break that vanish beside it.
    bool has_line = false;  // It is alone on its line, and that has a line break.
};

// A line that holds only tags and blanks writes nothing. Finds those lines in `text`.
void take_lines(std::span<Tag> tags, std::string_view text);

}  // namespace sennit::grammar::curv
