// Some chains read otherwise than they are spaced: `f -1` subtracts, and `f a.b` is `(f a).b`.
// If such a chain fails when it runs, that is the likely cause, so its terms carry a hint.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// `result` is the link `chain[at]`, applied to `left`.
void add_spacing_hints(Context& context, const Node& chain, std::size_t at, Term& left,
                       Term& result);

}  // namespace sennit::compiler
