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

void rewrite_terms(Unit& unit, const Rewrite& rewrite) {
    unit.for_each_function([&rewrite](Function& function) { rewrite_terms(function, rewrite); });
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

BuiltinCall* as_call_of(Term* term, std::string_view name) {
    auto* call = as<BuiltinCall>(term);
    return call != nullptr && call->builtin->name == name ? call : nullptr;
}

}  // namespace sennit::compiler
