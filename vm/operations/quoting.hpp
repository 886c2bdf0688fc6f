// Characters, strings and names, written so that Curv reads them back.
#pragma once

#include <string_view>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// Whether a line break in a string is written as itself, with a margin, or as `$[10]`.
enum class Lines { many, one };

// These write to runtime.out.
void quote_string(Runtime& runtime, std::string_view text, Lines lines);
void quote_character(Runtime& runtime, char32_t code);
void quote_symbol(Runtime& runtime, std::string_view name, Lines lines);
void quote_field_name(Runtime& runtime, std::string_view name, Lines lines);

}  // namespace sennit::vm
