// Chains of operators of one precedence, such as `a + b - c` or `f x.y`.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// A chain may be of any length, and a term may not be of any height. So a long chain is cut into
// steps that keep its running result in a variable, here shown after two links rather than 32:
//
//     x >> f >> g >> h    is    do local running = g (f x) in h running
Term* analyse_chain(Context& context, const Node& chain);

// The term for the last link of a chain, whether or not the chain was cut into steps.
Term*& last_step_of_chain(Term*& chain);

// The chain up to the end of `link`, or the link alone if the caret would be far from it.
Range range_to(const Context& context, const Node& chain, const Node& link);

// One `.name`, `."name"`, `.[index]` or `@index` of a chain.
Selector analyse_selector(Context& context, const Node& chain, const Node& link);

}  // namespace sennit::compiler
