#include "compiler/terms/usage.hpp"

#include <unordered_set>

#include "compiler/terms/walk.hpp"

namespace sennit::compiler {

class Usage::Survey {
  public:
    explicit Survey(Usage& usage) : usage_(usage), is_reached_(usage.functions_.size()) {}

    void run(Function& main) {
        reach(main);
        for (std::size_t next = 0; next != usage_.order_.size();) {
            function_ = usage_.order_[next++];
            usage_.forms_.push_back(0);
            for_each_child(*function_, [this](Term*& child) { note(*child, false); });
        }
    }

  private:
    void reach(Function& function) {
        if (is_reached_[function.index]) return;
        is_reached_[function.index] = true;
        usage_.order_.push_back(&function);
        usage_.functions_[function.index].parent = function_;
    }

    void note(const Term& term, bool in_loop) {
        usage_.forms_.back() |= set_of(term.form);
        if (const Variable* variable = variable_used_by(term)) {
            use(*variable);
            if (!is<Read>(&term) && !is<Take>(&term)) entry_of(*variable).is_assigned = true;
        } else if (const auto* binding = as<Binding>(&term)) {
            bind(*binding->variable, in_loop);
        } else if (const auto* group = as<DefineFunctions>(&term)) {
            for (const auto& [variable_defined, function] : group->definitions) {
                bind(*variable_defined, in_loop).function = function;
                usage_.functions_[function->index].group = group;
            }
        }
        for_each_function_of(term, [this](Function& function) { reach(function); });
        if (in_loop || is<ForLoop>(&term) || is<WhileLoop>(&term)) {
            for_each_child(term, [this](const Term& child) { note(child, true); });
        } else {
            for_each_child(term, [this](const Term& child) { note(child, false); });
        }
    }

    OfVariable& entry_of(const Variable& variable) { return usage_.variables_[variable.index]; }

    OfVariable& bind(const Variable& variable, bool in_loop) {
        OfVariable& entry = entry_of(variable);
        entry.owner = function_;
        entry.is_bound_once = function_->is_file() && !in_loop;
        return entry;
    }

    // Each function between the user and the owner must hand the variable down.
    void use(const Variable& variable) {
        OfVariable& entry = entry_of(variable);
        assert(entry.owner != nullptr);
        for (const Function* user = function_; user != entry.owner;) {
            entry.is_captured = true;
            if (!listed_.insert(std::uint64_t{user->index} << 32 | variable.index).second) return;
            OfFunction& of_user = usage_.functions_[user->index];
            of_user.free.push_back(&variable);
            user = of_user.parent;
        }
    }

    Usage& usage_;
    Function* function_ = nullptr;
    std::vector<bool> is_reached_;
    std::unordered_set<std::uint64_t> listed_;  // Each function with each of its free variables.
};

Usage::Usage(Unit& unit) : variables_(unit.variable_count()), functions_(unit.function_count()) {
    Survey(*this).run(unit.main());
}

std::vector<Function*> Usage::functions_with(FormSet wanted) const {
    std::vector<Function*> found;
    for (std::size_t i = 0; i < order_.size(); ++i) {
        if ((forms_[i] & wanted) != 0) found.push_back(order_[i]);
    }
    return found;
}

Function* Usage::known_function(const Term& callee) const {
    if (const auto* lambda = as<Lambda>(&callee)) return lambda->function;
    if (const auto* support = as<SupportFunction>(&callee)) return support->function;
    const auto* read = as<Read>(&callee);
    if (read == nullptr || !knows(*read->variable)) return nullptr;
    const OfVariable& variable = of(*read->variable);
    return variable.is_assigned ? nullptr : variable.function;
}

const Variable* variable_used_by(const Term& term) {
    if (const auto* read = as<Read>(&term)) return read->variable;
    if (const auto* take = as<Take>(&term)) return take->variable;
    if (const auto* part = as<TakePart>(&term)) return part->variable;
    if (const auto* place = as<VariablePlace>(&term)) return place->variable;
    if (const auto* separator = as<WriteSeparator>(&term)) return separator->variable;
    return nullptr;
}

}  // namespace sennit::compiler
