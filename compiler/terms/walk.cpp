#include "compiler/terms/walk.hpp"

#include <concepts>

namespace sennit::compiler {
namespace {

// Finds the terms in a member of any shape: a term, a span, or a struct with `children`.
template <class Visit>
struct ChildFinder {
    const Visit& visit;

    void in(Term*& child) const {
        if (child != nullptr) visit(child);
    }
    template <std::derived_from<Term> T>
    void in(T*& typed) const {
        Term* child = typed;
        in(child);
        typed = static_cast<T*>(child);
    }
    template <class T>
    void in(std::span<T> members) const {
        for (T& member : members) in(member);
    }
    template <class T>
    requires requires(T holder) { holder.children(); }
    void in(T& holder) const {
        std::apply([&](auto&... members) { (in(members), ...); }, holder.children());
    }
};

template <class Visit>
void find_children(Term& term, const Visit& visit) {
    compiler::visit(term, [&visit](auto& typed) { ChildFinder<Visit>{visit}.in(typed); });
}

}  // namespace

void for_each_child(Term& term, const std::function<void(Term*&)>& visit) {
    find_children(term, visit);
}

void for_each_child(const Term& term, const std::function<void(const Term&)>& visit) {
    find_children(const_cast<Term&>(term), [&visit](Term*& child) { visit(*child); });
}

void for_each_child(Function& function, const std::function<void(Term*&)>& visit) {
    const ChildFinder<std::function<void(Term*&)>> finder{visit};
    finder.in(function.leading);
    for (Function::Case& each : function.cases) {
        finder.in(each.pattern);
        finder.in(each.body);
    }
}

void for_each_term(const Term& term, const std::function<void(const Term&)>& visit) {
    visit(term);
    find_children(const_cast<Term&>(term),
                  [&visit](Term*& child) { for_each_term(*child, visit); });
}

void for_each_function_of(const Term& term, const std::function<void(Function&)>& visit) {
    if (const auto* lambda = as<Lambda>(&term)) visit(*lambda->function);
    if (const auto* support = as<SupportFunction>(&term)) visit(*support->function);
    if (const auto* imported = as<Import>(&term)) visit(*imported->function);
    if (const auto* group = as<DefineFunctions>(&term)) {
        for (const auto& definition : group->definitions) visit(*definition.function);
    }
}

void for_each_result(Term*& expression, const std::function<void(Term*&)>& visit) {
    if (auto* scope = as<Scope>(expression)) {
        for_each_result(scope->body, visit);
    } else if (auto* inlined = as<Inlined>(expression)) {
        for_each_result(inlined->body, visit);
    } else if (auto* choice = as<Conditional>(expression)) {
        for (auto& branch : choice->branches) for_each_result(branch.body, visit);
        for_each_result(choice->otherwise, visit);
    } else {
        visit(expression);
    }
}

void for_each_leaf(Term*& generator, const std::function<void(Term*&)>& visit) {
    if (is_expression(*generator)) {
        visit(generator);
    } else if (auto* sequence = as<Sequence>(generator)) {
        for (Term*& item : sequence->items) for_each_leaf(item, visit);
    } else if (auto* scope = as<Scope>(generator)) {
        for_each_leaf(scope->body, visit);
    } else if (auto* choice = as<Conditional>(generator)) {
        for (auto& branch : choice->branches) for_each_leaf(branch.body, visit);
        if (choice->otherwise != nullptr) for_each_leaf(choice->otherwise, visit);
    } else if (auto* for_loop = as<ForLoop>(generator)) {
        for_each_leaf(for_loop->body, visit);
    } else if (auto* while_loop = as<WhileLoop>(generator)) {
        for_each_leaf(while_loop->body, visit);
    } else {
        visit(generator);
    }
}

}  // namespace sennit::compiler
