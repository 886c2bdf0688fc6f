// A built-in that is given all its arguments is called at once, with no partial function between.
// A few are operators in all but name.
//
//     (pad_left 3) s    becomes    one BuiltinCall with the arguments 3 and s
//     mod [i, 7]                   an Arithmetic, which makes no list; so do `min` and `max`
#include <optional>

#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"

namespace sennit::compiler {
namespace {

std::optional<Arithmetic::Operation> operation_named(std::string_view name) {
    if (name == "mod") return Arithmetic::mod;
    if (name == "min") return Arithmetic::minimum;
    if (name == "max") return Arithmetic::maximum;
    return {};
}

Term* direct_call(Unit& unit, Call& call) {
    const Application application(call);
    const auto* callee = as<BuiltinValue>(application.function);
    if (callee == nullptr || callee->builtin->calls_functions ||
        callee->builtin->arity != application.arguments.size()) {
        return &call;
    }
    const Builtin* builtin = callee->builtin;
    const List* pair = as_list_of(call.argument, 2);
    if (const auto operation = operation_named(builtin->name); operation && pair != nullptr)
        return unit.make<Arithmetic>(call.origin, *operation, pair->items[0], pair->items[1]);
    const Terms arguments = unit.keep(application.arguments);
    if (builtin->consumes || builtin->arity > 2)
        return unit.make<ConsumingCall>(call.origin, builtin, arguments);
    return unit.make<BuiltinCall>(call.origin, builtin, arguments);
}

}  // namespace

void call_builtins_directly(Unit& unit, const Usage& usage) {
    rewrite_terms(usage, forms<BuiltinValue>, [&unit](Term& term) {
        auto* call = as<Call>(&term);
        return call != nullptr ? direct_call(unit, *call) : &term;
    });
}

}  // namespace sennit::compiler
