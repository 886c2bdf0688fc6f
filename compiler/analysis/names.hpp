// What a name means: a variable, a built-in, a definition of support code, or an input.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// An input may share its name with a built-in function. Which is meant depends on the use.
enum class Use {
    value,
    callee,
    whole_substitution,
    defaulted,  // Left of `??`, where a missing input is `null`.
};

Term* analyse_name(Context& context, const Node& name, Use use);
// For a Kind::support node, or a name in support code that `file`, which holds it, defines.
Term* analyse_support_name(Context& context, const File& file, const Node& name);
Term* builtin_named(Context& context, Range range, std::string_view name);

// Whether this is `first[0]` or its like. That is how a script indexes an input, and no way to call
// a built-in that yields.
bool is_indexed_input(const Context& context, const Node& name, const Node& argument);
// Whether this is `map first` or its like: a built-in that calls its argument, applied to the name
// of one that yields. The name then counts as called.
bool is_called_by(const Context& context, const Term& function, const Node& argument);

// Whether the node is the built-in, or the special form, of that name.
bool means_builtin(const Context& context, const Node& node, std::string_view name);

// Adds it to the inputs of the program, or of the imported template, if it is new.
Input& input_named(Context& context, const Node& name);

// For the hints of an input that has the name of such a tag, but lies outside its scope.
void note_let_tag_name(Context& context, std::string_view name, Range tag);

// Whether the host has listed all the inputs.
inline bool inputs_are_declared(const Context& context) {
    return context.environment.options.inputs.has_value();
}
// The error for one that is not in that list. `hint` may be empty.
Error undeclared_input(const Context& context, Range range, std::string_view name,
                       const std::string& hint);

}  // namespace sennit::compiler
