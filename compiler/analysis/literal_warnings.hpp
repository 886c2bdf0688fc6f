// Text that compiles, but was very likely meant for another reader: a browser or a shell.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// For a literal in quotes, such as `"<p class="note">"` and `"<a target="_blank"_>"`.
void warn_of_bare_quotes(const Context& context, const Node& literal);

// For a template's substitution such as `${1}`, `$((1+2))` or `$T`.
void warn_of_shell_text(const Context& context, const Node& segment);

}  // namespace sennit::compiler
