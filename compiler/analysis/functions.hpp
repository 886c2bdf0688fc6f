// Function literals.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// `name a b = body`, where `links` hold a and b. The body may go on with `c -> ...`.
Term* analyse_function(Context& context, Range range, std::string_view name, Nodes links,
                       const Node& body);

// `_ -> expression`
Term* analyse_delayed(Context& context, Range range, const Node& expression);

// `match [p -> a, q -> b]` is one function that tries each pattern. That is its meaning, and not
// just a faster way: it is what lets `show = match [...]` call itself, as only functions may.
// Null unless `cases` is a list of function literals.
Term* analyse_match(Context& context, Range range, const Node& cases);

void analyse_support_function(Context& context, Function& function, const Node& definition);

}  // namespace sennit::compiler
