#include "compiler/terms/invariants.hpp"

#include <unordered_set>

#include "compiler/terms/usage.hpp"
#include "compiler/terms/walk.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

bool is_statement(Term* term) {
    bool gives_values = false;
    for_each_leaf(term, [&gives_values](Term*& leaf) {
        gives_values = gives_values || is_expression(*leaf) || is<Spread>(leaf);
    });
    return !gives_values;
}

bool is_pattern_or_place(const Term& term) {
    return visit(term, Cases{[](const Pattern&) { return true; }, [](const Place&) { return true; },
                             [](const Term&) { return false; }});
}

// Whether the member of `parent` that holds `child` may hold a generator.
bool admits_generator(const Term& parent, const Term& child) {
    return visit(
        parent,
        Cases{
            [](const Literal&) { return true; },
            [](const List&) { return true; },
            [](const ComputedRecord&) { return true; },
            [](const Sequence&) { return true; },
            [](const WriteChars&) { return true; },
            [](const WriteBlock&) { return true; },
            [&](const ExtendText& text) { return &child != text.head; },
            [&](const ForLoop& loop) { return &child != loop.list && &child != loop.until; },
            [&](const WhileLoop& loop) { return &child == loop.body; },
            [&](const Scope& scope) { return &child != scope.body || !scope.gives_value; },
            [](const Conditional& choice) { return !choice.gives_value; },
            [](const Term&) { return false; },
        });
}

class Checker {
  public:
    Checker(const Unit& unit, MadeBy stage) : stage_(stage), owners_(unit.variable_count()) {}

    void check(Function& function) {
        function_ = &function;
        for_each_child(function, [this](Term*& child) {
            require(is_expression(*child) || is_pattern_or_place(*child), *child,
                    "is the body of a function, but no expression");
            for_each_term(*child, [this](const Term& term) { check(term); });
        });
    }

    std::string complaint;

  private:
    void require(bool holds, const Term& term, std::string_view otherwise) {
        if (holds || !complaint.empty()) return;
        complaint = fmt::format("the {} at byte {} {}", traits_of(term.form).name,
                                term.origin.range.begin, otherwise);
    }

    void bind(const Term& term, const Variable& variable) {
        require(std::exchange(owners_[variable.index], function_) == nullptr, term,
                "binds a variable again");
    }

    void check(const Term& term) {
        require(seen_.insert(&term).second, term, "has two parents");
        require(!is<Invalid>(&term) && traits_of(term.form).made_by <= stage_, term,
                "belongs to another stage");
        check_variables(term);
        for_each_child(term, [&](const Term& child) {
            require(
                is_expression(child) || is_pattern_or_place(child) || admits_generator(term, child),
                child, "stands where one value is needed");
        });
        if (const auto* scope = as<Scope>(&term)) {
            for (Term* statement : scope->statements)
                require(is_statement(statement), *statement, "gives values, as a statement");
        }
        if (const auto* choice = as<Conditional>(&term)) {
            require(choice->otherwise != nullptr || !choice->gives_value, term, "lacks an else");
            for (const auto& branch : choice->branches)
                require(is_expression(*branch.condition), term, "has a generator as a condition");
        }
    }

    void check_variables(const Term& term) {
        if (const auto* binding = as<Binding>(&term)) bind(term, *binding->variable);
        if (const auto* group = as<DefineFunctions>(&term)) {
            for (const auto& definition : group->definitions) bind(term, *definition.variable);
        }
        if (const Variable* variable = variable_used_by(term)) {
            const Function* owner = owners_[variable->index];
            require(owner != nullptr, term, "uses a variable before it is bound");
            require(is<Read>(&term) || owner == function_, term, "changes an outer variable");
        }
    }

    MadeBy stage_;
    const Function* function_ = nullptr;
    std::vector<const Function*> owners_;
    std::unordered_set<const Term*> seen_;
};

}  // namespace

std::string broken_invariant(Unit& unit, MadeBy stage) {
    Checker checker(unit, stage);
    unit.for_each_function([&checker](Function& function) { checker.check(function); });
    return checker.complaint;
}

void assert_invariants([[maybe_unused]] Unit& unit, [[maybe_unused]] MadeBy stage) {
#ifndef NDEBUG
    const std::string complaint = broken_invariant(unit, stage);
    if (!complaint.empty()) fmt::print(stderr, "sennit: internal error: {}\n", complaint);
    assert(complaint.empty());
#endif
}

}  // namespace sennit::compiler
