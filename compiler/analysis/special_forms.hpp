// The forms that only look like calls: `defined`, `file`, `match` of written-out functions,
// `assert_error`, and the actions `print`, `warning`, `assert` and `exec`.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// Null if `function argument` is an ordinary call.
Term* analyse_special_form(Context& context, Range range, const Node& function,
                           const Node& argument);

// An action takes any value, so it may also end a pipeline: `x >> print`.
bool names_action(const Context& context, const Node& function);
Term* analyse_action(Context& context, Range range, const Node& function, Term* argument);

// The file that `file argument` names.
const File& imported_file(Context& context, const Node& argument);

}  // namespace sennit::compiler
