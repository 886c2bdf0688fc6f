// What a name means: a variable, a built-in or an input.
#include "compiler/analysis/analyser.hpp"
#include "compiler/analysis/definition_order.hpp"
#include "compiler/analysis/foreign_names.hpp"
#include "vm/text/spelling.hpp"

namespace sennit::compiler {
namespace {

// Each suggestion looks at every name in scope, so only so many inputs get one.
constexpr std::size_t most_inputs_with_hints = 64;

}  // namespace

Analyser::Scope::Scope(Analyser& analyser)
    : analyser_(analyser), outer_variables_(analyser.declared_.size()) {}

Analyser::Scope::~Scope() {
    for (auto& declared = analyser_.declared_; declared.size() > outer_variables_;
         declared.pop_back()) {
        analyser_.variables_.find(declared.back()->name)->second = declared.back()->shadowed;
    }
}

Variable* Analyser::new_variable(std::string_view name, Range range) {
    auto* variable = unit_.arena.make<Variable>();
    variable->name = name;
    variable->range = range;
    variable->owner = function_;
    variable->region = region_;
    variable->is_bound_once = function_->parent == nullptr && !file_.is_support() && loops_ == 0;
    return variable;
}

void Analyser::declare(std::span<Variable* const> variables) {
    ++declarations_;
    for (Variable* variable : variables) {
        Variable*& visible = variables_[variable->name];
        if (visible != nullptr && visible->declaration == declarations_) {
            Error error = file_.source->error(variable->range,
                                              fmt::format("`{}` is defined twice", variable->name));
            error.notes.push_back(
                {"the first definition is here", file_.source->position(visible->range)});
            throw grammar::Failure{std::move(error)};
        }
        declared_.push_back(variable);
        variable->declaration = declarations_;
        variable->shadowed = std::exchange(visible, variable);
    }
}

Variable* Analyser::find_variable(std::string_view name) const {
    const auto found = variables_.find(name);
    return found == variables_.end() ? nullptr : found->second;
}

bool Analyser::means_builtin(const Node& node, std::string_view name) const {
    if ((node.kind != Kind::name && node.kind != Kind::builtin) || node.name != name) return false;
    if (node.kind == Kind::builtin) return true;
    if (find_variable(name) != nullptr) return false;
    if (file_.is_support()) return !file_.support.contains(name);
    return file_.dialect->has_builtins &&
           !(unit_.compilation.options.inputs && unit_.inputs.contains(name));
}

Term* Analyser::use_variable(Range range, Variable* variable) {
    if (variable->order != nullptr)
        variable->order->needs[variable->order->current].push_back(variable->definition);
    for (Function* user = function_; user != variable->owner; user = user->parent) {
        variable->is_captured = true;
        if (user->free == nullptr) user->free = &unit_.captures.emplace_back();
        if (!user->free->index.emplace(variable, 0).second) break;
        user->free->variables.push_back(variable);
    }
    return make_variable(range, variable);
}

Term* Analyser::support(const File& file, const Node& node) {
    const auto found = file.support.find(node.name);
    if (found == file.support.end())
        fail(node.range, fmt::format("the dialect does not define `{}`", node.name));
    const Node& definition = *found->second;
    Term* term =
        make(curried_parameters(definition[0]).empty() ? Form::once : Form::function, node.range);
    term->function = &unit_.support(file, definition);
    return term;
}

Term* Analyser::name(const Node& node, Use use) {
    if (Variable* variable = find_variable(node.name)) return use_variable(node.range, variable);
    if (!file_.is_support()) return free_name(node, use);
    return file_.support.contains(node.name) ? support(file_, node)
                                             : make_builtin(node.range, node.name);
}

Term* Analyser::free_name(const Node& node, Use use) {
    const bool inputs_are_declared = unit_.compilation.options.inputs.has_value();
    const bool is_hidden = node.name.starts_with('.');
    const vm::Builtin* builtin =
        !is_hidden && means_builtin(node, node.name) ? vm::find_builtin(node.name) : nullptr;
    Term* term = nullptr;
    if (builtin != nullptr && builtin->arity == 0) {
        if (!inputs_are_declared) input_named(node).is_constant = true;
        term = make_builtin(node.range, node.name);
        // `$nl` and its like are ways to write a character in a literal.
        term->flag = term->form == Form::character && use == Use::whole_substitution;
        return term;
    }
    if (builtin != nullptr && use != Use::whole_substitution) {
        Term* function = make_builtin(node.range, node.name);
        if (use == Use::callee || inputs_are_declared) return function;
        term = make(Form::input, node.range, {function});
        term->input = &input_named(node);
        return term;
    }
    term = make(Form::input, node.range);
    term->input = &input_named(node);
    if (!std::exchange(term->input->is_needed, true)) {
        term->input->file = &file_;
        term->input->range = node.range;
    }
    return term;
}

Input& Analyser::input_named(const Node& node) {
    if (unit_.compilation.options.inputs && !unit_.inputs.contains(node.name)) {
        const std::string hint = hint_for_unknown(node);
        fail(node.range,
             fmt::format("`{}` is not defined, and is not among the declared inputs", node.name),
             hint.empty() ? "define it, or add it to --input" : hint);
    }
    Input& input = unit_.inputs[node.name];
    if (input.file == nullptr) {
        input.file = &file_;
        input.range = node.range;
        if (unit_.inputs.size() <= most_inputs_with_hints &&
            vm::find_builtin(node.name) == nullptr) {
            input.hint = hint_for_unknown(node);
        }
    }
    return input;
}

std::string Analyser::hint_for_unknown(const Node& node) const {
    const std::string_view name = node.name;
    const bool is_curv = file_.dialect->has_builtins;
    if (is_curv) {
        if (quote(node.range).starts_with('\''))
            return "single quotes make a name, and double quotes a string";
        if (std::string hint = out_of_scope_hint(name); !hint.empty()) return hint;
        if (std::string hint = synonym_hint(name); !hint.empty()) return hint;
    }
    text::NearestName nearest(name);
    for (const Variable* variable : declared_) nearest.consider(variable->name);
    if (unit_.compilation.options.inputs) {
        for (const std::string& input : *unit_.compilation.options.inputs) nearest.consider(input);
    }
    // Most short names are one slip from some built-in.
    constexpr std::size_t shortest_builtin_slip = 4;
    if (is_curv && name.size() >= shortest_builtin_slip) {
        for (const vm::Builtin* builtin : vm::all_builtins()) {
            if (!builtin->name.starts_with('.')) nearest.consider(builtin->name);
        }
    }
    return nearest.hint();
}

}  // namespace sennit::compiler
