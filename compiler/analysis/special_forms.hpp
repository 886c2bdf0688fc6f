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

// Whether it names a built-in function, or one of these forms.
bool names_builtin_function(const Context& context, const Node& node);

// A call of the built-in, whatever its name means here.
Term* call_builtin(Context& context, Range range, std::string_view name,
                   std::initializer_list<Term*> arguments);

}  // namespace sennit::compiler
