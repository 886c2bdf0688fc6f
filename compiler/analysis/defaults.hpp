// `a ?? b`. Each step of a path in `a` gives `null` where it would have found nothing, and fails
// as usual for any other reason:
//
//     cfg.port ?? 80
//
// is, but for the order of the tests,
//
//     let v = if (defined cfg) cfg else null;
//         w = if (v == null || is_record v && !defined (v.port)) null else v.port;
//     in if (w == null) 80 else w
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// For a chain of Operator::or_default.
Term* analyse_defaults(Context& context, const Node& chain);

}  // namespace sennit::compiler
