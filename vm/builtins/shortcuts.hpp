// Fast paths for built-ins, as vm/interpreter/core.hpp describes them for instructions.
//
// For `starts_with "#" line`, getting ready for any argument and any error costs more than the
// comparison does. So the interpreter first offers the arguments to the built-in's *shortcut*,
// which gives the result if they are of the usual kind. Otherwise it declines, and the built-in
// runs.
//
// A shortcut borrows the arguments, ignores the second if the built-in takes one, and declines if
// one is absent. It costs no steps, so it must take constant time.
#pragma once

#include "vm/output/output.hpp"
#include "vm/values/builtin_row.hpp"

namespace sennit::vm {

// Gives a value that the caller owns, or declines with absent.
using ValueShortcut = Value (*)(Heap& heap, const Value& first, const Value& second) noexcept;

enum class Answer { no, yes, declined };
using TestShortcut = Answer (*)(const Value& first, const Value& second) noexcept;

// Writes an untrusted result at `out`, which is in the output's buffer, and gives its end. Or it
// declines with null. For more than text_shortcut_room bytes, it must see that they fit.
using TextShortcut = char* (*)(const Output& output, const Value& first, const Value& second,
                               char* out) noexcept;
inline constexpr std::size_t text_shortcut_room = 96;

// Any may be null.
struct Shortcuts {
    ValueShortcut value = nullptr;
    TestShortcut test = nullptr;
    TextShortcut text = nullptr;
};

Shortcuts shortcuts_of(const Builtin& builtin);
// Its part for text. See text_shortcuts.cpp.
TextShortcut text_shortcut_of(const Builtin& builtin);

}  // namespace sennit::vm
