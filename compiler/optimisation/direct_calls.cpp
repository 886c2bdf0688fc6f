// A function that is known when compiling gets all its arguments at once, in registers.
//
//     let area [w, h] = w * h; scale k x = k * x in scale 2 (area [3, 4])
//
// Before, this makes the list [3, 4] and the partial function `scale 2`. After, it makes neither:
// `area` is called with 3 and 4, and `scale` with 2 and 12.
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "compiler/terms/usage.hpp"

namespace sennit::compiler {
namespace {

Term* direct_call(Unit& unit, const Usage& usage, Call& call) {
    auto [callee, arguments] = Application(call);
    Function* function = usage.known_function(*callee);
    if (function == nullptr || function->arity() != arguments.size()) return &call;
    const ListPattern* parameter = unpackable_parameter(*function);
    const List* list =
        parameter != nullptr ? as_list_of(arguments.back(), parameter->items.size()) : nullptr;
    if (list != nullptr) {
        arguments.pop_back();
        arguments.insert(arguments.end(), list->items.begin(), list->items.end());
    }
    return unit.make<DirectCall>(call.origin, function, callee, unit.keep(arguments),
                                 list != nullptr);
}

}  // namespace

void call_functions_directly(Unit& unit, const Usage& usage) {
    rewrite_terms(usage, forms<Call>, [&](Term& term) {
        auto* call = as<Call>(&term);
        return call != nullptr ? direct_call(unit, usage, *call) : &term;
    });
}

}  // namespace sennit::compiler
