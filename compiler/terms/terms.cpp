#include "compiler/terms/terms.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "compiler/imports/files.hpp"
#include "compiler/terms/callees.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

// Whether a call that gives the built-in its last argument may end in a call of a script's
// function, so that recursion through it should take no stack.
bool ends_in_a_call(const Builtin& builtin) {
    return builtin.name == "match" || builtin.name == "compose" || builtin.name == "into";
}

}  // namespace

std::string Text::joined() const {
    std::string whole;
    for (const std::string_view piece : pieces) whole += piece;
    return whole;
}

void unreachable(const Term& term) {
    fmt::print(stderr, "sennit: internal error: {} is out of place\n", traits_of(term.form).name);
    std::abort();
}

bool is_expression(const Term& term) {
    return visit(term, Cases{
                           [](const Expression&) { return true; },
                           [](const Invalid&) { return true; },
                           [](const Scope& scope) { return scope.gives_value; },
                           [](const Conditional& choice) { return choice.gives_value; },
                           [](const Generator&) { return false; },
                           [](const Pattern&) { return false; },
                           [](const Place&) { return false; },
                       });
}

bool is_constant(const Term& term) {
    return is<Number>(&term) || is<Character>(&term) || is<Symbol>(&term) || is<Text>(&term) ||
           is<ConstantData>(&term);
}

const Spread* leading_spread(Terms items) {
    return items.empty() ? nullptr : as<Spread>(items[0]);
}

bool are_expressions(std::span<Term* const> terms) {
    return std::all_of(terms.begin(), terms.end(),
                       [](const Term* term) { return is_expression(*term); });
}

const List* as_list_of(const Term* term, std::size_t size) {
    const List* list = as<List>(term);
    return list != nullptr && list->items.size() == size && are_expressions(list->items) ? list
                                                                                         : nullptr;
}

// A tail call leaves less for an error's trace to show, so there is none where it saves no stack.
bool can_be_tail_call(const File& file, const Term& result) {
    if (!is<Call>(&result) && !is<DirectCall>(&result)) return false;
    auto [callee, arguments] = chain_of(result);
    if (const auto* direct = as<DirectCall>(callee)) callee = direct->callee;
    // Support code has no positions, so its errors need the caller's.
    if (is<SupportFunction>(callee)) return file.is_support();
    const Builtin* builtin = builtin_meant_by(*callee);
    return builtin == nullptr || builtin->arity != arguments || ends_in_a_call(*builtin);
}

bool matches_anything(const Pattern& pattern) {
    return is<Binding>(&pattern) || is<Wildcard>(&pattern);
}

const ListPattern* unpackable_parameter(const Function& function) {
    const auto* list = as<ListPattern>(function.cases[0].pattern);
    if (function.cases.size() != 1 || list == nullptr) return nullptr;
    const auto is_simple = [](const Pattern* item) { return matches_anything(*item); };
    return std::all_of(list->items.begin(), list->items.end(), is_simple) ? list : nullptr;
}

}  // namespace sennit::compiler
