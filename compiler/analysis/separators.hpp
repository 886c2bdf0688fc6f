// `${between}`. A variable of the loop says whether a body has run, so the text streams:
//
//     ${for (x in xs) if (x > 0)}$x${between}, ${end}
//
// is
//
//     do local begun = 0 in for (x in xs) if (x > 0) (if (begun == 0) begun := 1 else ", "; "$x")
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// The loop, within the scope of `has_begun`.
Term* separated_loop(Context& context, const Variable* has_begun, Term* loop);
// For a Kind::between, which uses Context::has_begun.
Term* analyse_between(Context& context, const Node& node);

}  // namespace sennit::compiler
