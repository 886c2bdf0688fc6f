#include "compiler/analysis/names.hpp"

#include "compiler/analysis/constants.hpp"
#include "compiler/analysis/foreign_names.hpp"
#include "compiler/terms/callees.hpp"
#include "grammar/formatting.hpp"
#include "vm/text/spelling.hpp"

namespace sennit::compiler {
namespace {

// Each suggestion looks at every name in scope, so only so many inputs get one.
constexpr std::size_t most_inputs_with_hints = 64;

// An imported template may also be passed names that are not declared.
bool all_inputs_are_known(const Context& context) {
    return inputs_are_declared(context) && context.imported == nullptr;
}

auto& inputs_of(const Context& context) {
    return context.imported != nullptr ? context.imported->inputs : context.unit.inputs;
}

std::string hint_for_unknown(const Context& context, const Node& node) {
    const std::string_view name = node.name;
    const bool is_curv = context.file.dialect->has_builtins;
    if (context.let_tag_names.contains(name)) {
        return fmt::format(
            "an earlier `${{let {0} ...}}` ended with its part of a section: define it before the "
            "section, as in `${{let {0} = if (condition) a else b}}`",
            name);
    }
    if (context.file.is_template()) {
        if (const std::string_view hint = stray_tag_hint(name); !hint.empty())
            return std::string(hint);
    }
    if (is_curv) {
        if (context.quote(node.range).starts_with('\''))
            return "single quotes make a name, and double quotes a string";
        if (std::string hint = out_of_scope_hint(name); !hint.empty()) return hint;
        if (std::string hint = synonym_hint(name); !hint.empty()) return hint;
    }
    text::NearestName nearest(name);
    for (const Local* local : context.scopes.declared()) nearest.consider(local->variable->name);
    if (inputs_are_declared(context)) {
        for (const std::string& input : *context.environment.options.inputs)
            nearest.consider(input);
    }
    // Most short names are one slip from some built-in.
    constexpr std::size_t shortest_builtin_slip = 4;
    if (is_curv && name.size() >= shortest_builtin_slip) {
        for (const Builtin& builtin : all_builtins()) {
            if (!builtin.name.starts_with('.')) nearest.consider(builtin.name);
        }
    }
    return nearest.hint();
}

bool is_keyword(std::string_view name) {
    return name == "null" || name == "true" || name == "false";
}

Term* builtin_constant(Context& context, const Node& node, const Builtin& builtin, Use use) {
    if (use == Use::defaulted && !is_keyword(builtin.name)) {
        context.warn(node.range,
                     fmt::format("`{}` is a built-in constant, so it is never absent", node.name),
                     fmt::format("for an input, declare it with `--input {}`", node.name));
    }
    if (!all_inputs_are_known(context)) input_named(context, node).is_constant = true;
    Term* term = term_of_builtin(context.unit, {node.range}, builtin);
    // `$nl` and its like are ways to write a character in a literal.
    if (auto* character = as<Character>(term))
        character->is_trusted = use == Use::whole_substitution;
    return term;
}

Term* required_input(Context& context, const Node& node) {
    Input& input = input_named(context, node);
    if (!std::exchange(input.is_needed, true)) {
        input.file = &context.file;
        input.range = node.range;
    }
    return context.make<ReadInput>(node.range, &input, nullptr);
}

Term* input_or_null(Context& context, const Node& node) {
    Input& input = input_named(context, node);
    input.is_tested = true;
    return context.make<ReadInput>(node.range, &input,
                                   context.make<Symbol>(node.range, std::string_view("null")));
}

// For the name of a built-in that yields, where it is not called. A script that is older than the
// built-in means an input by it, and must still be told if that is missing.
Term* input_despite_builtin(Context& context, const Node& node) {
    Term* input = required_input(context, node);
    input_named(context, node).hint =
        fmt::format("`{0}` is the built-in only where it is called, as in `x -> {0} x`", node.name);
    return input;
}

Term* free_name(Context& context, const Node& node, Use use) {
    const bool may_be_builtin =
        !node.name.starts_with('.') && means_builtin(context, node, node.name);
    const Builtin* builtin = may_be_builtin ? find_builtin(node.name) : nullptr;
    if (builtin != nullptr && builtin->arity == 0)
        return builtin_constant(context, node, *builtin, use);
    if (use == Use::defaulted) return input_or_null(context, node);
    if (builtin == nullptr || use == Use::whole_substitution) return required_input(context, node);
    if (builtin->yields && use != Use::callee) return input_despite_builtin(context, node);
    Term* function = context.make<BuiltinValue>(node.range, builtin);
    if ((use == Use::callee && !builtin->yields) || all_inputs_are_known(context)) return function;
    return context.make<ReadInput>(node.range, &input_named(context, node), function);
}

}  // namespace

Term* analyse_name(Context& context, const Node& name, Use use) {
    if (const Local* local = context.scopes.find(name.name))
        return context.make<Read>(name.range, Scopes::use(*local));
    return context.recovering(name.range, [&] {
        if (!context.file.is_support()) return free_name(context, name, use);
        return context.file.support.contains(name.name)
                   ? analyse_support_name(context, context.file, name)
                   : builtin_named(context, name.range, name.name);
    });
}

Term* analyse_support_name(Context& context, const File& file, const Node& name) {
    const auto found = file.support.find(name.name);
    if (found == file.support.end())
        context.fail(name.range, fmt::format("the dialect does not define `{}`", name.name));
    const Node& definition = *found->second;
    Function* function = &context.imports.function_for_support(file, definition);
    if (curried_parameters(definition[0]).empty())
        return context.make<Import>(name.range, function);
    return context.make<SupportFunction>(name.range, function);
}

bool is_indexed_input(const Context& context, const Node& name, const Node& argument) {
    const Builtin* builtin = name.kind == Kind::name ? find_builtin(name.name) : nullptr;
    if (builtin == nullptr || !builtin->yields || !means_builtin(context, name, name.name))
        return false;
    return argument.kind == Kind::brackets && argument.range.begin == name.range.end &&
           argument.children.size() == 1 &&
           (argument[0].kind == Kind::number || argument[0].kind == Kind::name);
}

bool is_called_by(const Context& context, const Term& function, const Node& argument) {
    const Builtin* caller = builtin_meant_by(function);
    if (caller == nullptr || !caller->calls_functions || argument.kind != Kind::name ||
        !means_builtin(context, argument, argument.name)) {
        return false;
    }
    const Builtin* named = find_builtin(argument.name);
    return named != nullptr && named->yields;
}

Term* builtin_named(Context& context, Range range, std::string_view name) {
    const Builtin* builtin = find_builtin(name);
    if (builtin == nullptr) context.fail(range, fmt::format("there is no built-in `{}`", name));
    return term_of_builtin(context.unit, {range}, *builtin);
}

bool means_builtin(const Context& context, const Node& node, std::string_view name) {
    if ((node.kind != Kind::name && node.kind != Kind::builtin) || node.name != name) return false;
    if (node.kind == Kind::builtin) return true;
    if (context.scopes.find(name) != nullptr) return false;
    if (context.file.is_support()) return !context.file.support.contains(name);
    return context.file.dialect->has_builtins &&
           !(inputs_are_declared(context) && context.unit.inputs.contains(name));
}

Input& input_named(Context& context, const Node& name) {
    auto& inputs = inputs_of(context);
    if (all_inputs_are_known(context) && !inputs.contains(name.name)) {
        throw grammar::Failure{
            undeclared_input(context, name.range, name.name, hint_for_unknown(context, name))};
    }
    Input& input = inputs[name.name];
    if (input.file == nullptr) {
        input.file = &context.file;
        input.range = name.range;
        if (inputs.size() <= most_inputs_with_hints && find_builtin(name.name) == nullptr)
            input.hint = hint_for_unknown(context, name);
    }
    return input;
}

void note_let_tag_name(Context& context, std::string_view name, Range tag) {
    context.let_tag_names.insert(name);
    const auto found = inputs_of(context).find(name);
    if (found == inputs_of(context).end()) return;
    Input& input = found->second;
    if (input.is_needed && input.file == &context.file && input.range.begin < tag.begin) {
        input.hint = fmt::format(
            "the `${{let {} ...}}` further on holds only for what follows it: move it up", name);
    }
}

Error undeclared_input(const Context& context, Range range, std::string_view name,
                       const std::string& hint) {
    return context.source().error(
        range, fmt::format("`{}` is not defined, and is not among the declared inputs", name),
        hint.empty() ? "define it, or add it to --input" : hint);
}

}  // namespace sennit::compiler
