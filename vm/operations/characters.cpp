// `char`: characters from code points and names.
#include "vm/operations/broadcast.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/printing.hpp"
#include "vm/text/character_names.hpp"
#include "vm/values/list.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

Value character_from_code(Runtime& runtime, Value value) {
    const double number = value.number();
    if (number >= 1 && number <= (runtime.strict ? 0x7F : 0x10FFFF)) {
        const auto code = static_cast<char32_t>(number);
        if (code == number && text::is_scalar(code)) return Value::of_character(code);
    }
    if (runtime.strict) fail_needs(runtime, "char", "a code from 1 to 127 under --strict", value);
    fail_needs(runtime, "char", "a code point from 1 to 0x10FFFF that is not a surrogate", value,
               number == 0 ? "NUL is `char #nul`" : "");
}

Ref character_leaf(Runtime& runtime, const Kernel&, std::span<const Value> operands) {
    const Value value = operands[0];
    if (value.is(Tag::character)) return value;
    if (value.is_sequence()) {
        const bool is_single = size_of(runtime.heap, value) == 1 && !is_array(value);
        return is_single ? Cursor(value).next() : Value::absent();
    }
    if (!value.is(Tag::symbol) || runtime.strict) return character_from_code(runtime, value);
    const std::string_view name = symbol_name(value);
    if (const auto code = text::character_named(name)) return Value::of_character(*code);
    fail_needs(runtime, "char", "the name of a character", value, text::character_name_hint(name));
}

}  // namespace

Ref to_characters(Runtime& runtime, Value value) {
    if (value.is_number()) return character_from_code(runtime, value);
    return broadcast(runtime, {"char", character_leaf}, {&value, 1});
}

}  // namespace sennit::vm
