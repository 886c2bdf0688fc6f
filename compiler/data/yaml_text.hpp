// The text of YAML's quoted and folded scalars, from their spelling, which libfyaml has checked.
//
// Its own reading of them is not used, since version 0.7 misreads some: `'a''''b'` gains a quote,
// `\\\` before a line break gains a space, and `>` loses an empty line before an indented one.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sennit::compiler {

// `spelling` is what lies between the quotes. None if an escape is not a Unicode character.
std::optional<std::string> yaml_quoted_text(std::string_view spelling, char quote);

// `spelling` is the lines below the `>`. `rough` is libfyaml's reading, whose two ends show the
// indentation and how many final line breaks are kept.
std::string yaml_folded_text(std::string_view spelling, std::string_view rough);

}  // namespace sennit::compiler
