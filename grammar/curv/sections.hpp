// Turns a template's sections into the phrases that they stand for:
//
//     ${for (x in xs)}<$x>${end}    becomes    ${for (x in xs) "<$x>"}
#pragma once

#include <span>

#include "grammar/curv/tags.hpp"
#include "grammar/peg/parse.hpp"

namespace sennit::grammar::curv {

// The tree's stack holds a template's text and substitutions in a row, `tags` among them. Leaves
// only those that are outside every section.
void fold_sections(peg::Parse& parse, std::span<Tag> tags);

}  // namespace sennit::grammar::curv
