// Any phrase, as the expression, generator or statement that its place asks for.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// These report their errors, and then give an Invalid.
Term* analyse_phrase(Context& context, const Node& node, Role role);
// As a part of a larger expression. See Scopes::enter_operand.
Term* analyse_operand(Context& context, const Node& node, Role role = Role::expression);
// As the function of a call.
Term* analyse_callee(Context& context, const Node& node);

// The generators between a pair of brackets, as an operand with a scope of its own.
Terms analyse_items(Context& context, const Node& listing);

}  // namespace sennit::compiler
