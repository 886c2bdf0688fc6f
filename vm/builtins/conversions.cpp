// Conversions between characters, strings, symbols and numbers.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/operations/broadcast.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/text/numerals.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

template <Ref (*convert)(Runtime&, Value)>
Ref conversion(Runtime& runtime, const Builtin&, const Value* arguments) {
    return convert(runtime, arguments[0]);
}

Ref code_leaf(Runtime& runtime, const Kernel& self, std::span<const Value> operands) {
    const Value value = operands[0];
    if (value.is(Tag::character)) return Value::of_number(value.character());
    if (!value.is_sequence()) fail_needs(runtime, self.name, "characters", value);
    return Value::absent();
}

Ref ucode(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return broadcast(runtime, {self.name, code_leaf}, {arguments, 1});
}

Ref symbol(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return make_symbol(runtime.heap, view_of(text_argument(runtime, self, arguments[0])));
}

Ref strcat(Runtime& runtime, const Builtin& self, const Value* arguments) {
    // Taking a string apart would lose its trust.
    if (arguments[0].is(Tag::string) && arguments[0].string().trusted) {
        return share(runtime.heap, arguments[0]);
    }
    require_list(runtime, self.name, arguments[0]);
    runtime.out.begin_capture();
    for (Cursor at(arguments[0]); !at.done();) {
        runtime.budget.spend();
        emit_string(runtime, at.next());
    }
    return runtime.out.end_capture();
}

// A number passes through, so that an input may come from JSON or from the command line alike.
Ref parse_num(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (arguments[0].is_number()) return arguments[0];
    const auto number = text::read_number(view_of(text_argument(runtime, self, arguments[0])));
    if (!number) {
        fail("`{}` needs the text of a number, but got {}", self.name,
             describe_with_text(runtime, arguments[0]));
    }
    return Value::of_number(*number);
}

constexpr std::uint64_t character_bits(char32_t code) {
    return Value::of_character(code).bits();
}

constexpr auto rows = std::to_array<Builtin>({
    {"nl", 0, constant<character_bits('\n')>},
    {"tab", 0, constant<character_bits('\t')>},
    {"quot", 0, constant<character_bits('"')>},
    {"dol", 0, constant<character_bits('$')>},
    {"string", 1, conversion<to_string>},
    {"repr", 1, conversion<to_repr>},
    {"char", 1, conversion<to_characters>},
    {"decode", 1, conversion<to_characters>},
    {"ucode", 1, ucode},
    {"encode", 1, ucode},
    {"strcat", 1, strcat},
    {"symbol", 1, symbol},
    {"parse_num", 1, parse_num},
});

}  // namespace

std::span<const Builtin> conversion_builtins() {
    return rows;
}

}  // namespace sennit::vm
