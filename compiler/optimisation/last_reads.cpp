// The last read of a variable takes its value, rather than sharing it.
//
//     v := [...v, x]    becomes    v := [...(take v), x]
//
// A list with two owners must be copied to change. Before, `v` and the new list both own it, so a
// loop of this is quadratic. After, `v` lets go first, and `x` is added in place.
//
// A variable is *live* at a point if some later term may read the value that it has there, and a
// read is the last if the variable is not live just after it. So the pass visits terms in the
// reverse of the order in which they run: a read makes its variable live, and an assignment of the
// whole variable makes it dead. To call a variable live is always safe, and where the order is in
// doubt, as in a loop or a pattern, that is what the pass does.
#include <vector>

#include "compiler/optimisation/passes.hpp"
#include "compiler/terms/usage.hpp"
#include "compiler/terms/walk.hpp"

namespace sennit::compiler {
namespace {

// Only these can make use of a value that is taken.
constexpr FormSet taking_forms = [] {
    FormSet found = 0;
    for (std::size_t i = 0; i < form_traits.size(); ++i) {
        if (form_traits[i].operands == Operands::in_order) found |= set_of(static_cast<Form>(i));
    }
    return found;
}();

// The live variables, with a log so that the changes made for one branch can be undone.
class LiveSet {
  public:
    explicit LiveSet(std::size_t variables) : is_live_(variables) {}

    [[nodiscard]] bool contains(const Variable& variable) const { return is_live_[variable.index]; }
    void set(const Variable& variable, bool is_live) {
        if (contains(variable) == is_live) return;
        is_live_[variable.index] = is_live;
        changed_.push_back(&variable);
    }

    [[nodiscard]] std::size_t mark() const { return changed_.size(); }
    // Undoes the changes since `mark`, and adds to `were_live` those variables that it touches
    // which were live before it began.
    void undo_to(std::size_t mark, std::vector<const Variable*>& were_live) {
        for (const Variable* variable : std::span(changed_).subspan(mark)) {
            if (contains(*variable)) were_live.push_back(variable);
        }
        for (; changed_.size() > mark; changed_.pop_back()) is_live_[changed_.back()->index].flip();
    }

  private:
    std::vector<bool> is_live_;
    std::vector<const Variable*> changed_;
};

class LastReads {
  public:
    LastReads(Unit& unit, const Usage& usage)
        : unit_(unit), usage_(usage), live_(unit.variable_count()) {}

    void run() {
        for (Function* function : usage_.functions_with(taking_forms)) {
            function_ = function;
            for (Function::Case& each : function->cases) {
                visit(each.body);
                std::vector<const Variable*> unused;
                live_.undo_to(0, unused);
            }
        }
    }

  private:
    void visit(Term*& term) {
        if (const auto* read = as<Read>(term)) {
            const Variable& variable = *read->variable;
            if (!live_.contains(variable) && usage_.of(variable).owner == function_)
                term = unit_.make<Take>(read->origin, &variable);
            return live_.set(variable, true);
        }
        if (auto* choice = as<Conditional>(term)) return visit_conditional(*choice);
        if (auto* assign = as<Assign>(term)) return visit_assignment(*assign);
        if (auto* for_loop = as<ForLoop>(term)) {
            std::vector<const Term*> heads = {for_loop->element.pattern, for_loop->until};
            heads.insert(heads.end(), for_loop->prelude.begin(), for_loop->prelude.end());
            visit_loop(for_loop->body, std::move(heads));
            return visit(for_loop->list);
        }
        if (auto* loop = as<WhileLoop>(term)) return visit_loop(loop->body, {loop->condition});
        if (auto* bind = as<Bind>(term)) {
            keep(*bind->target.pattern);
            return visit(bind->value);
        }
        if (is<Transform>(term) || is<TakePart>(term)) return keep(*term);
        keep_captures(*term);
        visit_children(*term);
    }

    void visit_children(Term& term) {
        const bool borrows = traits_of(term.form).operands == Operands::borrowed;
        const std::size_t first = waiting_.size();
        for_each_child(term, [this](Term*& child) { waiting_.push_back(&child); });
        // In `v == f v`, the left is read where it lies once `f` has run, so `f` cannot take it.
        for (std::size_t i = first; borrows && i != waiting_.size(); ++i) {
            if (is<Read>(*waiting_[i])) keep(**waiting_[i]);
        }
        while (waiting_.size() != first) {
            Term*& child = *waiting_.back();
            waiting_.pop_back();
            visit(child);
        }
    }

    // Only one branch runs, so each may have a last read.
    void visit_conditional(Conditional& choice) {
        std::vector<const Variable*> live_in_some;
        const auto visit_branch = [&](Term*& body) {
            const std::size_t after = live_.mark();
            visit(body);
            live_.undo_to(after, live_in_some);
        };
        for (auto& branch : choice.branches) visit_branch(branch.body);
        if (choice.otherwise != nullptr) visit_branch(choice.otherwise);
        for (const Variable* variable : live_in_some) live_.set(*variable, true);
        for (std::size_t i = choice.branches.size(); i-- != 0;) visit(choice.branches[i].condition);
    }

    // The next round may read any variable that the loop uses, but for those it binds afresh.
    // `parts` are those of each round that come before the body. Nothing in them is taken.
    void visit_loop(Term*& body, std::vector<const Term*> parts) {
        parts.push_back(body);
        std::erase(parts, nullptr);
        for (const Term* part : parts) keep(*part);
        for (const Term* part : parts) forget_bound_in(*part);
        const std::size_t at_each_end = live_.mark();
        visit(body);
        std::vector<const Variable*> unused;
        live_.undo_to(at_each_end, unused);
    }

    void visit_assignment(Assign& assign) {
        for_each_term(*assign.place, [this](const Term& term) {
            const auto* place = as<VariablePlace>(&term);
            if (place != nullptr && place->path.empty()) live_.set(*place->variable, false);
        });
        keep(*assign.place);
        visit(assign.value);
    }

    // Makes all that the term reads live, and lets nothing in it be taken.
    void keep(const Term& term) {
        for_each_term(term, [this](const Term& each) {
            const auto* place = as<VariablePlace>(&each);
            const Variable* variable = variable_used_by(each);
            if (variable != nullptr && (place == nullptr || !place->path.empty()))
                live_.set(*variable, true);
            if (const auto* transform = as<Transform>(&each))
                live_.set(*transform->place->variable, true);
            keep_captures(each);
        });
    }

    void keep_captures(const Term& term) {
        for_each_function_of(term, [this](const Function& function) {
            for (const Variable* variable : usage_.of(function).free) live_.set(*variable, true);
        });
    }

    void forget_bound_in(const Term& term) {
        for_each_term(term, [this](const Term& each) {
            if (const auto* binding = as<Binding>(&each)) live_.set(*binding->variable, false);
        });
    }

    Unit& unit_;
    const Usage& usage_;
    LiveSet live_;
    const Function* function_ = nullptr;
    std::vector<Term**> waiting_;  // Children not yet visited, of every term on the way down.
};

}  // namespace

void take_last_reads(Unit& unit, const Usage& usage) {
    LastReads(unit, usage).run();
}

}  // namespace sennit::compiler
