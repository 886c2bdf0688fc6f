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

// quote_string for padded text, into room for max_quoted_size bytes. Returns the end.
char* quote_whole(std::string_view text, bool strict, char* out) noexcept;
constexpr std::size_t max_quoted_size(std::size_t size) {
    return 7 * size + text::number_room;
}

}  // namespace sennit::vm
