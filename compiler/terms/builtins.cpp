#include "compiler/terms/builtins.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "vm/builtins/builtin.hpp"

namespace sennit::compiler {
namespace {

// Scripts that are older than these built-ins may use their names for inputs and host functions.
// Every new built-in belongs here, in order of name.
constexpr auto yielding = std::to_array<std::string_view>({
    "base64",  "camel_case",  "capitalize",  "chunks",     "drop",
    "entries", "first",       "group_by",    "hang",       "kebab_case",
    "last",    "pascal_case", "pretty_json", "snake_case", "take",
    "to_yaml", "trim_end",    "trim_start",  "unique",     "wrap",
});

std::vector<Builtin> describe_builtins() {
    std::vector<Builtin> builtins;
    for (const vm::Builtin* row : vm::all_builtins()) {
        builtins.push_back(
            {row->name, row->arity, row->resume != nullptr, row->consume != nullptr,
             row->write != nullptr,
             std::binary_search(yielding.begin(), yielding.end(), row->name.view())});
    }
    std::sort(builtins.begin(), builtins.end(),
              [](const Builtin& a, const Builtin& b) { return a.name < b.name; });
    return builtins;
}

}  // namespace

std::span<const Builtin> all_builtins() {
    static const std::vector<Builtin> builtins = describe_builtins();
    return builtins;
}

const Builtin* find_builtin(std::string_view name) {
    const std::span<const Builtin> builtins = all_builtins();
    const auto found = std::partition_point(
        builtins.begin(), builtins.end(), [name](const Builtin& each) { return each.name < name; });
    return found != builtins.end() && found->name == name ? &*found : nullptr;
}

}  // namespace sennit::compiler
