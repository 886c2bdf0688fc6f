// Checks on operands and arguments, with the one form of message that they share:
// "`user` needs WANTED, but got VALUE". The user is an operator or a built-in.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

[[noreturn, gnu::cold]] void fail_needs(Runtime& runtime, std::string_view user,
                                        std::string_view wanted, Value got,
                                        std::string_view hint = {});

// How to get from `value` to the number it was meant to be, or empty.
[[gnu::cold]] std::string_view number_hint(Value value);

// Returns its size.
std::uint64_t require_list(Runtime& runtime, std::string_view user, Value value);

// require_parts, for a list in any of its stored forms.
void require_any_parts(Runtime& runtime, std::string_view user, Value list, std::span<Value> parts);

// Fills `parts` with the borrowed elements of a list of exactly that size.
inline void require_parts(Runtime& runtime, std::string_view user, Value list,
                          std::span<Value> parts) {
    if (!list.is(Tag::list) || list.tuple().size != parts.size()) [[unlikely]]
        return require_any_parts(runtime, user, list, parts);
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = list.tuple()[i];
}

}  // namespace sennit::vm
