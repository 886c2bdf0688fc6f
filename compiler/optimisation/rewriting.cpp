#include "compiler/optimisation/rewriting.hpp"

#include <algorithm>

namespace sennit::compiler {
namespace {

void rewrite_tree(Term*& term, const Rewrite& rewrite) {
    for_each_child(*term, [&rewrite](Term*& child) { rewrite_tree(child, rewrite); });
    term = rewrite(*term);
}

}  // namespace

void rewrite_terms(Function& function, const Rewrite& rewrite) {
    for_each_child(function, [&rewrite](Term*& child) { rewrite_tree(child, rewrite); });
}

void rewrite_terms(const Usage& usage, FormSet wanted, const Rewrite& rewrite) {
    for (Function* function : usage.functions_with(wanted)) rewrite_terms(*function, rewrite);
}

Application::Application(Call& last) : function(&last) {
    for (Call* call = &last; call != nullptr; call = as<Call>(function)) {
        arguments.push_back(call->argument);
        function = call->function;
    }
    std::reverse(arguments.begin(), arguments.end());
}

std::string_view builtin_name(const Term* term) {
    const auto* value = as<BuiltinValue>(term);
    return value != nullptr ? value->builtin->name : "";
}

Terms arguments_to(const Term* term, std::string_view name) {
    if (const auto* call = as<BuiltinCall>(term); call != nullptr && call->builtin->name == name)
        return call->arguments;
    const auto* call = as<ConsumingCall>(term);
    return call != nullptr && call->builtin->name == name ? call->arguments : Terms();
}

Term* unless_kind(Unit& unit, std::string_view test, Term* subject, Term* failure) {
    const Origin origin = failure->origin;
    Term* passes = unit.make<BuiltinCall>(origin, find_builtin(test), unit.keep({subject}));
    return unit.make_choice(origin, unit.make<Prefix>(origin, Prefix::logical_not, passes),
                            unit.make<Discard>(origin, failure), nullptr, false);
}

}  // namespace sennit::compiler
