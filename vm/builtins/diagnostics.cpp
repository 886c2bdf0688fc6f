// What a script says to the person running it.
#include <array>
#include <string>

#include "vm/builtins/tables.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

[[gnu::cold]] Ref error(Runtime& runtime, const Builtin&, const Value* arguments) {
    const Ref message = to_string(runtime, arguments[0]);
    runtime.budget.spend_bytes(view_of(message).size());
    runtime.heap.require_room(view_of(message).size());
    throw Fault{ErrorKind::runtime, std::string(view_of(message)), {}};
}

[[gnu::cold]] Ref say(Runtime& runtime, std::string_view prefix, Value value) {
    Ref line = make_string(runtime.heap, prefix);
    append(runtime, line.place(), *to_string(runtime, value));
    if (runtime.print) runtime.print(view_of(line));
    return Value::null();
}

Ref print(Runtime& runtime, const Builtin&, const Value* arguments) {
    return say(runtime, "", arguments[0]);
}

Ref warning(Runtime& runtime, const Builtin&, const Value* arguments) {
    return say(runtime, "warning: ", arguments[0]);
}

constexpr auto rows = std::to_array<Builtin>({
    {"error", 1, error},
    {".print", 1, print},
    {".warning", 1, warning},
});

}  // namespace

std::span<const Builtin> diagnostic_builtins() {
    return rows;
}

}  // namespace sennit::vm
