// How a program uses its variables, read off its terms. New terms outdate it. Dropping terms does
// no harm, since it then only overstates the uses.
#pragma once

#include <vector>

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

class Usage {
  public:
    struct OfVariable {
        const Function* owner = nullptr;  // The function that binds it.
        Function* function = nullptr;     // What it is defined as, if that is a function literal.
        bool is_assigned = false;
        bool is_captured = false;    // A function within its owner uses it.
        bool is_bound_once = false;  // At the top level of a file, and in no loop.
    };
    struct OfFunction {
        const Function* parent = nullptr;
        const DefineFunctions* group = nullptr;  // Null if no definition names it.
        // The variables of outer functions that it, or a function within it, uses.
        std::vector<const Variable*> free;
    };

    explicit Usage(Unit& unit);

    // It does not know of what was made after it.
    [[nodiscard]] bool knows(const Variable& variable) const {
        return variable.index < variables_.size();
    }
    [[nodiscard]] const OfVariable& of(const Variable& variable) const {
        assert(knows(variable));
        return variables_[variable.index];
    }
    [[nodiscard]] const OfFunction& of(const Function& function) const {
        assert(function.index < functions_.size());
        return functions_[function.index];
    }

    // The function that `callee` is sure to give, or null.
    [[nodiscard]] Function* known_function(const Term& callee) const;

    // Every function that the program can reach, each after its parent and after those that its
    // parent defines before it.
    [[nodiscard]] const std::vector<Function*>& functions() const { return order_; }
    // Those with a term of any of these forms. A pass that looks only there costs a large program
    // next to nothing, unless it has work to do.
    [[nodiscard]] std::vector<Function*> functions_with(FormSet wanted) const;

  private:
    class Survey;

    std::vector<OfVariable> variables_;
    std::vector<OfFunction> functions_;
    std::vector<Function*> order_;
    std::vector<FormSet> forms_;  // Of the own terms of each of those.
};

// The variable that the term itself reads or assigns, or null.
const Variable* variable_used_by(const Term& term);

}  // namespace sennit::compiler
