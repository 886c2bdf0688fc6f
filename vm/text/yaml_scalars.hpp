// How to write a scalar so that YAML 1.1 and 1.2 both read it back.
#pragma once

#include <cstddef>
#include <string_view>

namespace sennit::text {

// Whether it is sure to be read as that string with no quotes, as a key or as a value in a block.
bool is_plain_in_yaml(std::string_view text);

// The offset of the first character that JSON's escapes leave, but that YAML refuses or takes for
// a line break. The size of the text if there is none.
std::size_t find_unprintable_in_yaml(std::string_view text);

// Touches number_room bytes and 4 more, and returns the end.
char* write_yaml_number(double number, char* out);

}  // namespace sennit::text
