// Says what is wrong with JSON that the reader refused, and exactly where.
#pragma once

#include "grammar/source.hpp"

namespace sennit::compiler {

// Arrays and objects within each other. It bounds the native stack.
inline constexpr int max_json_nesting = 256;

// Throws grammar::Failure for the first fault in `source`.
[[noreturn]] void diagnose_json(const grammar::Source& source);

}  // namespace sennit::compiler
