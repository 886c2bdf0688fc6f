// Random programs, from a grammar of types.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sennit/compiler.hpp"
#include "tests/property/properties.hpp"

namespace sennit::testing {

// The phrases of one type. In each, `%` and a capital letter stand for a phrase of that type, and
// `%%` for one of this type. The leaves are for where the program may grow no deeper.
struct Phrases {
    std::vector<std::string_view> leaves;
    std::vector<std::string_view> branches;
};

struct Grammar {
    std::map<char, Phrases> types;
    std::string_view value_types;            // Those whose phrases are expressions.
    std::vector<std::string_view> wrappers;  // Branches that suit any of those.
    // Typed programs mostly succeed. One expression in so many is of any type, `A`, so some fail.
    std::size_t slip_rarity;

    // Inside a property.
    [[nodiscard]] std::string phrase(char type, int depth) const;
    [[nodiscard]] std::string expand(std::string_view form, char type, int depth) const;
};

// Inside a property: options with some escape mode, or none.
CompileOptions any_escape_mode();

// What a run prints, and then its text or its error. The program must have compiled.
std::string outcome(const Result<Program>& program);

// Inside a property: checks that optimisations and fast paths make no difference.
void require_same_each_way(const std::string& source);

}  // namespace sennit::testing
