// Names from the rest of Curv and from other languages, so that using one gets a better error than
// "not defined".
#pragma once

#include <string>
#include <string_view>

namespace sennit::compiler {

// A hint for a name that Curv has and Sennit leaves out, or empty.
std::string out_of_scope_hint(std::string_view name);

// A hint for what other languages call a function or constant that Sennit has, or empty.
std::string synonym_hint(std::string_view name);
// For a template's input that was meant as a tag, such as `end` or `elif`.
std::string_view stray_tag_hint(std::string_view name);

}  // namespace sennit::compiler
