// Dada's margin is known only once a literal ends, so its parts wait here until then.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "grammar/peg/tree_builder.hpp"

namespace sennit::grammar::dada {

struct Part {
    enum class Role : std::uint8_t { text, substitution, indentation, line_break };

    Role role;
    std::string_view text;
    Node* substitution = nullptr;
};

// For a literal that opens with a line break. Each line of `parts` starts with its indentation.
void strip_margin(std::span<Part> parts);

}  // namespace sennit::grammar::dada
