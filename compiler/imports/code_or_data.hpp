// An import with any extension but `.json` was once read as Curv, and must keep its meaning.
#pragma once

#include "compiler/data/formats.hpp"
#include "grammar/dialect.hpp"

namespace sennit::compiler {

// The tree of a file that has the extension of `format`, but is a Curv program and cannot be meant
// as data. Otherwise null.
const grammar::Node* parse_if_code(const grammar::Source& source, const DataFormat& format,
                                   grammar::ParseOptions options, grammar::Arena& arena);

}  // namespace sennit::compiler
