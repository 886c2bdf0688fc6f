#include "compiler/lowering/storage.hpp"

namespace sennit::compiler {

// Whether a function needs a closure depends on whether those that it uses do. Each of those is
// its sibling or was defined before it, so one pass in the order of definition settles them all.
Storage::Storage(Unit& unit)
    : usage_(unit), captures_(unit.function_count()), registers_(unit.variable_count()) {
    for (const Function* function : usage_.functions()) {
        const DefineFunctions* group = usage_.of(*function).group;
        if (group == nullptr) {
            decide_captures({&function, 1});
        } else if (group->definitions[0].function == function) {
            std::vector<const Function*> siblings;
            for (const auto& definition : group->definitions)
                siblings.push_back(definition.function);
            decide_captures(siblings);
        }
    }
}

void Storage::decide_captures(std::span<const Function* const> siblings) {
    Captures* captures = nullptr;
    for (const Function* function : siblings) {
        for (const Variable* variable : usage_.of(*function).free) {
            if (sibling(*variable, *function) != nullptr ||
                constant_function(*variable) != nullptr || is_global(*variable)) {
                continue;
            }
            if (captures == nullptr) captures = &shared_captures_.emplace_back();
            if (captures->positions.emplace(variable, captures->variables.size()).second)
                captures->variables.push_back(variable);
        }
    }
    for (const Function* function : siblings) captures_[function->index] = captures;
}

const Function* Storage::constant_function(const Variable& variable) const {
    const Usage::OfVariable& use = usage_.of(variable);
    const bool is_constant =
        use.function != nullptr && !use.is_assigned && captures_of(*use.function) == nullptr;
    return is_constant ? use.function : nullptr;
}

const Function* Storage::sibling(const Variable& variable, const Function& user) const {
    const Function* function = usage_.of(variable).function;
    if (function == nullptr) return nullptr;
    return usage_.of(*function).group == usage_.of(user).group ? function : nullptr;
}

bool Storage::is_global(const Variable& variable) const {
    const Usage::OfVariable& use = usage_.of(variable);
    return use.is_captured && use.is_bound_once && !use.is_assigned;
}

std::optional<Register> Storage::register_of(const Variable& variable, const Function& user) const {
    if (usage_.of(variable).owner != &user || constant_function(variable) != nullptr) return {};
    return registers_[variable.index];
}

Word Storage::slot(const void* holder, Builder& builder) {
    const auto [slot, is_new] = globals_.try_emplace(holder);
    if (is_new) slot->second = builder.new_global();
    return slot->second;
}

}  // namespace sennit::compiler
