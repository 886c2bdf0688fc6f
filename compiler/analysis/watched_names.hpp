// Marks each `$name` that a run may have to warn of, so that no other insertion pays for the test:
// `$db` in `$db.host`, and a `$name` that is alone on an indented line of a template.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// `value` is that of `segment`, a Kind::strcat. Gives a WritePlaced of it, or else it as it is.
Term* watch_name(Context& context, const Node& segment, Term* value);

// To watch the `s` of `s := "$s.txt"` would keep it from growing in place, so this undoes that.
void unwatch_growing_text(Assign& assign);

}  // namespace sennit::compiler
