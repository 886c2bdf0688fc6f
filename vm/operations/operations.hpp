// The language's operators in full. The interpreter handles the common cases itself, and calls
// these for the rest. Each obeys the limits, and takes no native stack for the depth of a value.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "vm/operations/describing.hpp"
#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// arithmetic.cpp. These broadcast over lists.

enum class Binary : std::uint8_t {
    add,
    subtract,
    multiply,
    divide,
    power,
    mod,
    less,
    less_equal,
    greater,
    greater_equal,
};
enum class Unary : std::uint8_t { negate, plus, logical_not };

Ref apply(Runtime& runtime, Binary operation, Value left, Value right);
Ref apply(Runtime& runtime, Unary operation, Value operand);

// equality.cpp

bool equal(Runtime& runtime, Value left, Value right);

// sequences.cpp

// Checks the operands of `first .. last by step`, or `..<`, and counts its elements.
std::uint64_t range_size(Runtime& runtime, Value first, Value last, Value step, bool half_open);
Ref make_range(Runtime& runtime, Value first, Value last, Value step, bool half_open);
// `list := list ++ tail`, in place if `list`, which the caller owns, is unique. Strings keep
// their trust. `tail` is borrowed, and may be `list` itself.
void append(Runtime& runtime, Value& list, Value tail);

// indexing.cpp

// `tree.[indices...]`
Ref index(Runtime& runtime, Value tree, std::span<const Value> indices);
// `tree.[indices...] := replacement`, in place as far as `tree`, which the caller owns, is unique.
void amend(Runtime& runtime, Value& tree, std::span<const Value> indices, Ref replacement);
// `tree.[indices...]`, for a caller that owns `tree` and is about to amend the same place. Where
// one number or symbol selects from a unique Tuple, the element is moved out and 0 is left, so
// that it can be updated in place too.
Ref take(Runtime& runtime, Value& tree, std::span<const Value> indices);
// The error for `value.name`, where `value` is not a record or lacks the field.
[[noreturn]] void fail_no_field(Runtime& runtime, Value value, std::string_view name);

// printing.cpp. These write to runtime.out.

// `${value}`: `string value`, as an insertion but for the trusted parts of a string.
void emit_string(Runtime& runtime, Value value);
// `$(value)`: `repr value`, as one insertion.
void emit_repr(Runtime& runtime, Value value);
// One element of `$[...]`: `string (char value)`, as one insertion.
void emit_char(Runtime& runtime, Value value);

}  // namespace sennit::vm
