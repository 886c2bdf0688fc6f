#include "vm/operations/checks.hpp"

#include "vm/operations/operations.hpp"
#include "vm/text/numerals.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {

void fail_needs(Runtime& runtime, std::string_view user, std::string_view wanted, Value got,
                std::string_view hint) {
    if (hint.empty() && got.is_primitive_function()) {
        hint = "a call that is an argument needs parentheses: `f (g x)`";
    }
    fail_with_hint(hint, "`{}` needs {}, but got {}", user, wanted, describe(runtime, got));
}

[[gnu::cold]] std::string_view number_hint(Value value) {
    constexpr std::size_t longest_numeral = 64;
    if (!value.is(Tag::string) || value.string().size > longest_numeral) return {};
    if (!text::read_number(value.string().view())) return {};
    return "this is text, as every -D and --env input is; `parse_num x` gives its number";
}

std::uint64_t require_list(Runtime& runtime, std::string_view user, Value value) {
    if (!value.is_sequence()) [[unlikely]] {
        fail_needs(runtime, user, "a list", value,
                   value.is(Tag::record)
                       ? "`fields r` lists the names in a record, and `entries r` its fields"
                   : value.is(Tag::character)
                       ? "a character is not a string, but `[c]` and \"$c\" are"
                       : "");
    }
    return size_of(runtime.heap, value);
}

void require_any_parts(Runtime& runtime, std::string_view user, Value list,
                       std::span<Value> parts) {
    if (!list.is_sequence() || size_of(runtime.heap, list) != parts.size()) [[unlikely]] {
        fail_needs(runtime, user, text::message("a list of {} elements", parts.size()), list,
                   list.is_sequence() ? "" : "its arguments go in one list: `f [a, b]`");
    }
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = element_of(runtime.heap, list, i);
}

}  // namespace sennit::vm
