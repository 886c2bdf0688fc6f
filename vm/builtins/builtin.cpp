#include "vm/builtins/builtin.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

constexpr std::array tables = {
    conversion_builtins, list_builtins,   higher_order_builtins, text_builtins,   search_builtins,
    number_builtins,     logic_builtins,  tree_builtins,         format_builtins, json_builtins,
    escaping_builtins,   vector_builtins, diagnostic_builtins,
};

}  // namespace

const Builtin* find_builtin(std::string_view name) {
    for (const auto table : tables) {
        for (const Builtin& row : table()) {
            if (row.name == name) return &row;
        }
    }
    return nullptr;
}

std::vector<const Builtin*> all_builtins() {
    std::vector<const Builtin*> rows;
    for (const auto table : tables) {
        for (const Builtin& row : table()) rows.push_back(&row);
    }
    return rows;
}

bool is_function(Runtime& runtime, Value value) {
    for (; value.is(Tag::record); value = field_or_absent(runtime.heap, value, "call"))
        runtime.budget.spend();
    return value.is_primitive_function();
}

Ref text_argument(Runtime& runtime, const Builtin& self, Value argument) {
    if (argument.is(Tag::character)) return to_string(runtime, argument);
    Ref text = as_text(runtime, argument);
    if (!text->is(Tag::string)) {
        const bool converts = argument.is_number() || argument.is_symbol();
        fail_needs(runtime, self.name, "a string", argument,
                   converts ? "`string x` or \"$x\" makes it one" : "");
    }
    runtime.budget.spend_bytes(text->string().size);
    return text;
}

std::uint64_t count_argument(Runtime& runtime, const Builtin& self, Value argument) {
    const double number = argument.number();
    if (!(number >= 0) || std::isinf(number) || std::trunc(number) != number) {
        std::string_view hint = number_hint(argument);
        if (hint.empty() && argument.is_sequence())
            hint = "the number comes first, and the string last";
        fail_needs(runtime, self.name, "a whole number, 0 or more", argument, hint);
    }
    return static_cast<std::uint64_t>(std::min(number, 0x1p53));
}

}  // namespace sennit::vm
