// Finds the last read of a variable, which may take its value instead of sharing it.
#include <algorithm>

#include "compiler/lowering/lowering.hpp"

namespace sennit::compiler {
namespace {

// Visits terms in the reverse of the order in which they run. A variable is live once a read of it
// has been seen.
class LastReads {
  public:
    explicit LastReads(std::span<Term* const> only) : only_(only) {}
    LastReads(const LastReads&) = delete;
    LastReads& operator=(const LastReads&) = delete;
    ~LastReads() {
        for (Variable* variable : live_) variable->is_live = false;
    }

    void visit(Term& term) {
        if (term.is_constant) return;
        switch (term.form) {
            case Form::variable:
                if (!term.variable->is_live && may_move(*term.variable)) term.flag = true;
                return make_live(*term.variable);
            case Form::conditional: return visit_conditional(term);
            // These repeat, capture, or do not run their parts in order.
            case Form::function:
            case Form::functions:
            case Form::for_loop:
            case Form::while_loop:
            case Form::assign:
            case Form::transform: return keep(term);
            case Form::bind: keep(term[0]); return visit(term[1]);
            // A variable on the left is read where it lies, after the right has been evaluated.
            case Form::binary:
            case Form::compare:
            case Form::get_item:
                if (term[0].form == Form::variable) keep(term[0]);
                break;
            default: break;
        }
        std::for_each(term.parts.rbegin(), term.parts.rend(), [this](Term* part) { visit(*part); });
    }

  private:
    [[nodiscard]] bool may_move(const Variable& variable) const {
        const auto is_it = [&variable](const Term* place) { return place->variable == &variable; };
        return only_.empty() || std::any_of(only_.begin(), only_.end(), is_it);
    }

    void make_live(Variable& variable) {
        if (!std::exchange(variable.is_live, true)) live_.push_back(&variable);
    }

    // Makes all that the term reads live, and moves nothing.
    void keep(const Term& term) {
        if (term.form == Form::variable) make_live(*term.variable);
        if (term.form == Form::function) keep_captures(*term.function);
        for (const Term* part : term.parts) {
            if (term.form == Form::functions) keep_captures(*part->variable->function);
            keep(*part);
        }
    }

    void keep_captures(const Function& function) {
        if (function.free == nullptr) return;
        for (Variable* variable : function.free->variables) make_live(*variable);
    }

    // Only one branch runs, so each may have a last read.
    void visit_conditional(Term& term) {
        const std::size_t after = live_.size();
        const auto is_condition = [&term](std::size_t i) {
            return i % 2 == 0 && i + 1 < term.parts.size();
        };
        std::vector<Variable*> in_branches;
        for (std::size_t i = 0; i < term.parts.size(); ++i) {
            if (!is_condition(i)) visit(term[i]);
            for (; live_.size() > after; live_.pop_back()) {
                live_.back()->is_live = false;
                in_branches.push_back(live_.back());
            }
        }
        for (Variable* variable : in_branches) make_live(*variable);
        for (std::size_t i = term.parts.size(); i-- > 0;) {
            if (is_condition(i)) visit(term[i]);
        }
    }

    std::span<Term* const> only_;
    std::vector<Variable*> live_;
};

}  // namespace

void mark_moves(Term& term, std::span<Term* const> only) {
    LastReads(only).visit(term);
}

}  // namespace sennit::compiler
