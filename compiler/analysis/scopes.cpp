#include "compiler/analysis/scopes.hpp"

#include "grammar/formatting.hpp"

namespace sennit::compiler {

Local* Scopes::create(std::string_view name, Range range) {
    Local& local = locals_.emplace_back();
    local.variable = unit_.new_variable(range, name);
    local.function_depth_ = function_depth_;
    local.operand_depth_ = operand_depth_;
    return &local;
}

void Scopes::declare(std::span<Local* const> locals) {
    ++declarations_;
    for (Local* local : locals) {
        const Variable& variable = *local->variable;
        Local*& visible = visible_[variable.name];
        if (visible != nullptr && visible->declaration_ == declarations_) {
            const grammar::Source& source = reporter_.source();
            Error error =
                source.error(variable.range, fmt::format("`{}` is defined twice", variable.name));
            error.notes.push_back(
                {"the first definition is here", source.position(visible->variable->range)});
            reporter_.report(std::move(error));
            continue;
        }
        declared_.push_back(local);
        local->declaration_ = declarations_;
        local->shadowed_ = std::exchange(visible, local);
    }
}

void Scopes::forget_all_past(std::size_t count) {
    for (; declared_.size() > count; declared_.pop_back()) {
        const Local& local = *declared_.back();
        visible_.find(local.variable->name)->second = local.shadowed_;
    }
}

Local* Scopes::find(std::string_view name) const {
    const auto found = visible_.find(name);
    Local* local = found == visible_.end() ? nullptr : found->second;
    const bool is_passed_over = local != nullptr && local->builds_on_outer &&
                                local->is_being_defined() &&
                                local->function_depth_ == function_depth_;
    return is_passed_over ? local->shadowed_ : local;
}

const Variable* Scopes::use(const Local& local) {
    if (local.order != nullptr)
        local.order->needs[local.order->current].push_back(local.definition);
    return local.variable;
}

void Scopes::check_assignable(const Local& local, Range range) const {
    const bool is_outer = local.function_depth_ != function_depth_;
    if (!is_outer && !local.is_parameter && local.operand_depth_ == operand_depth_) return;
    const std::string name = reporter_.quote(range);
    const std::string_view why = is_outer ? ", because it is defined outside the function"
                                 : local.is_parameter
                                     ? ", because it is a parameter of the function"
                                     : " from inside an expression";
    reporter_.report(range, fmt::format("`{}` cannot be assigned{}", name, why),
                     local.builds_on_outer
                         ? "a tag's name keeps its value: compute a total with `sum` or `reduce`"
                         : fmt::format("make a variable of this block: `local {0} = {0};`", name));
}

}  // namespace sennit::compiler
