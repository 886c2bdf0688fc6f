// A built-in that is given all its arguments is called at once, with no partial function between.
// A few are operators or literals in all but name.
//
//     (pad_left 3) s    becomes    one BuiltinCall with the arguments 3 and s
//     mod [i, 7]                   an Arithmetic, which makes no list
//     strcat [a, b]                "${a, b}"
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"

namespace sennit::compiler {
namespace {

Term* direct_call(Unit& unit, Call& call) {
    const Application application(call);
    const auto* callee = as<BuiltinValue>(application.function);
    if (callee == nullptr || callee->builtin->calls_functions ||
        callee->builtin->arity != application.arguments.size()) {
        return &call;
    }
    const std::string_view name = callee->builtin->name;
    if (const List* pair = as_list_of(call.argument, 2); pair != nullptr && name == "mod")
        return unit.make<Arithmetic>(call.origin, Arithmetic::mod, pair->items[0], pair->items[1]);
    if (const auto* list = as<List>(call.argument); list != nullptr && name == "strcat")
        return unit.make<Literal>(call.origin, list->items);
    return unit.make<BuiltinCall>(call.origin, callee->builtin, unit.keep(application.arguments));
}

}  // namespace

void call_builtins_directly(Unit& unit) {
    rewrite_terms(unit, [&unit](Term& term) {
        auto* call = as<Call>(&term);
        return call != nullptr ? direct_call(unit, *call) : &term;
    });
}

}  // namespace sennit::compiler
