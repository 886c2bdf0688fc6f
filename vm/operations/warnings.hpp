// The mistakes that only a run can see. Each test is made on a path that is already slow.
#pragma once

#include <string_view>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// True only if `other` is a symbol that does not have the string's text. It is for nearly all such.
[[gnu::always_inline]] inline bool is_plainly_unlike(const String& string, const Value& other) {
    if (!other.is(Tag::keyword)) return other.is(Tag::symbol) && string.size != other.string().size;
    if (string.size != 4 && string.size != 5) return true;
    const char first = string.data[0];
    return first != 'n' && first != 't' && first != 'f';
}

// `equal`, for the operators `==` and `!=`. It warns of "80" and 80.
bool equal_operands(Runtime& runtime, Value left, Value right);

void warn_of_inserted_function(Runtime& runtime, Value function);
// For a range that has `size` elements.
void check_rounded_range(Runtime& runtime, double first, double last, double step, bool half_open,
                         std::uint64_t size);
// For the value of `$db`, where `path` is all of "db.host".
void check_field_after_name(Runtime& runtime, Value value, std::string_view path);
// For the value of `$name`, alone on an indented line.
void check_lines_of_name(Runtime& runtime, Value value, std::string_view name);

}  // namespace sennit::vm
