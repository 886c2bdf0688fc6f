#include "vm/builtins/builtin.hpp"

#include <array>
#include <cmath>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

constexpr std::array tables = {
    conversion_builtins, list_builtins,   higher_order_builtins, text_builtins,   search_builtins,
    number_builtins,     logic_builtins,  tree_builtins,         format_builtins, json_builtins,
    escaping_builtins,   vector_builtins, diagnostic_builtins,   part_builtins,   grouping_builtins,
    respelling_builtins, yaml_builtins,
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

std::uint64_t unusual_count(Runtime& runtime, const Builtin& self, Value argument) {
    const double number = argument.number();
    if (!(number >= 0) || std::isinf(number) || std::trunc(number) != number) {
        std::string_view hint = number_hint(argument);
        if (hint.empty() && argument.is_sequence())
            hint = "the number comes first, and the string last";
        fail_needs(runtime, self.name, "a whole number, 0 or more", argument, hint);
    }
    return largest_count;
}

}  // namespace sennit::vm
