// What the compiler knows about names and spellings, for the command's flags and hints.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sennit/compiler.hpp"

namespace sennit::compiler {

// The values that CompileOptions::dialect and CompileOptions::escape take.
std::vector<std::string_view> dialect_names();
std::vector<std::string_view> escape_mode_names();

// Every name that `program` takes from outside: its inputs, and the built-in constants that it
// uses, such as `pi`. Supplying one of those is an error, so Program::inputs leaves them out.
// The names live as long as the Program.
std::vector<std::string_view> free_names(const Program& program);

bool is_utf8(std::string_view bytes);
// Whether a script can write it with no quotes.
bool is_plain_name(std::string_view name);

// The candidate that `name` is most likely a slip for, or empty if none is close.
std::string nearest_name(std::string_view name, std::span<const std::string_view> candidates);
// The same as a hint: "did you mean ...?", or empty.
std::string spelling_hint(std::string_view name, std::span<const std::string_view> candidates);

// Whether the name at `position` is written `$name`, `${name`, `$(name` or the like, in a dialect
// where `$_` is a literal dollar.
bool follows_dollar(const Position& position, const CompileOptions& options);

}  // namespace sennit::compiler
