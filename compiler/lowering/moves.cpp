// Finds the reads of a variable that may take its value instead of sharing it.
#include "compiler/lowering/lowering.hpp"

namespace sennit::compiler {
namespace {

class Reads {
  public:
    void count(Term& term, bool repeats) {
        if (term.is_constant) return;
        if (term.form == Form::variable) {
            add(*term.variable, repeats ? 2 : 1);
            reads_.push_back(&term);
        }
        const Function* function = term.form == Form::function ? term.function : nullptr;
        if (function != nullptr) count_captures(*function);
        for (Term* part : term.parts) {
            if (term.form == Form::functions) count_captures(*part->variable->function);
            count(*part, repeats || term.form == Form::for_loop || term.form == Form::while_loop);
        }
    }

    void mark(const Variable* only) {
        for (Term* read : reads_) {
            if (read->variable->uses == 1 && (only == nullptr || read->variable == only))
                read->flag = true;
        }
        for (Variable* variable : counted_) variable->uses = 0;
    }

  private:
    void add(Variable& variable, std::uint32_t uses) {
        if (variable.uses == 0) counted_.push_back(&variable);
        variable.uses = std::min<std::uint32_t>(variable.uses + uses, 2);
    }

    void count_captures(const Function& function) {
        if (function.free == nullptr) return;
        for (Variable* variable : function.free->variables) add(*variable, 2);
    }

    std::vector<Term*> reads_;
    std::vector<Variable*> counted_;
};

}  // namespace

void mark_moves(Term& term, const Variable* only) {
    Reads reads;
    reads.count(term, false);
    reads.mark(only);
}

}  // namespace sennit::compiler
