// Conversions between characters, strings, symbols and numbers.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/broadcast.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/text/numerals.hpp"
#include "vm/values/list.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

template <class To>
typename To::Result numeral(Runtime& runtime, double number) {
    return To::filled(runtime, text::number_room, true,
                      [&](char* out) { return text::write_number(number, out); });
}

template <class To>
typename To::Result string(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Value value = arguments[0];
    if (value.is_number()) return numeral<To>(runtime, value.number());
    if (value.is(Tag::string)) {
        const Text text(runtime, self, value, Text::Reading::part);
        return To::part_of(runtime, text, text.view());
    }
    return To::untrusted(runtime, [&] { emit_string(runtime, value); });
}

template <class To>
typename To::Result repr(Runtime& runtime, const Builtin&, const Value* arguments) {
    return To::untrusted(runtime, [&] { emit_repr(runtime, arguments[0]); });
}

Ref characters(Runtime& runtime, const Builtin&, const Value* arguments) {
    return to_characters(runtime, arguments[0]);
}

Ref code_leaf(Runtime& runtime, const Kernel& self, std::span<const Value> operands) {
    const Value value = operands[0];
    if (value.is(Tag::character)) return Value::of_number(value.character());
    if (!value.is_sequence()) fail_needs(runtime, self.name, "characters", value);
    return Value::absent();
}

Ref ucode(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (arguments[0].is(Tag::character)) return Value::of_number(arguments[0].character());
    return broadcast(runtime, {self.name, code_leaf}, {arguments, 1});
}

Ref symbol(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return make_symbol(runtime.heap, Text(runtime, self, arguments[0]).view());
}

// A number passes through, so that an input may come from JSON or from the command line alike.
Ref parse_num(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (arguments[0].is_number()) return arguments[0];
    const auto number = text::read_number(Text(runtime, self, arguments[0]).view());
    if (!number) {
        fail("`{}` needs the text of a number, but got {}", self.name.view(),
             describe_with_text(runtime, arguments[0]));
    }
    return Value::of_number(*number);
}

// `.bytes distance size` lists bytes that start so far before the end of the bytecode.
[[gnu::cold]] Ref embedded_bytes(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const std::string_view file = runtime.bytecode;
    std::size_t distance = 0;
    std::size_t size = 0;
    if (!is_whole_below(arguments[0], file.size() + 1, distance) ||
        !is_whole_below(arguments[1], distance + 1, size)) {
        fail_needs(runtime, self.name, "a part of the bytecode", arguments[0]);
    }
    runtime.budget.spend(size);
    Ref list = allocate_tuple(runtime.heap, Tag::list, size);
    Tuple& items = list->tuple();
    for (const char byte : std::string_view(file.data() + (file.size() - distance), size)) {
        items[items.size++] = Value::of_number(static_cast<unsigned char>(byte));
    }
    return list;
}

constexpr std::uint64_t character_bits(char32_t code) {
    return Value::of_character(code).bits();
}

constexpr auto rows = std::to_array<Builtin>({
    {"nl", 0, constant<character_bits('\n')>},
    {"tab", 0, constant<character_bits('\t')>},
    {"quot", 0, constant<character_bits('"')>},
    {"dol", 0, constant<character_bits('$')>},
    text_row("string", 1, string<ToValue>, string<ToOutput>),
    text_row("repr", 1, repr<ToValue>, repr<ToOutput>),
    {"char", 1, characters},
    {"decode", 1, characters},
    {"ucode", 1, ucode},
    {"encode", 1, ucode},
    {"symbol", 1, symbol},
    {"parse_num", 1, parse_num},
    {".bytes", 2, embedded_bytes},
});

}  // namespace

std::span<const Builtin> conversion_builtins() {
    return rows;
}

}  // namespace sennit::vm
