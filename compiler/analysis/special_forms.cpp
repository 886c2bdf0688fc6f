#include "compiler/analysis/special_forms.hpp"

#include <algorithm>
#include <array>

#include "compiler/analysis/chains.hpp"
#include "compiler/analysis/file_phrases.hpp"
#include "compiler/analysis/functions.hpp"
#include "compiler/analysis/names.hpp"
#include "compiler/analysis/phrases.hpp"

namespace sennit::compiler {
namespace {

Term* defined_name(Context& context, Range range, const Node& name) {
    if (context.scopes.find(name.name) != nullptr)
        return context.make<Symbol>(range, std::string_view("true"));
    Input& input = input_named(context, name);
    input.is_tested = true;
    return context.make<IsSupplied>(range, &input);
}

Term* defined(Context& context, Range range, const Node& argument) {
    const Node& bare = without_parens(argument);
    if (bare.kind == Kind::name) return defined_name(context, range, bare);
    Term* path = analyse_operand(context, bare);
    if (is<Invalid>(path)) return path;
    Term*& last = bare.kind == Kind::chain ? last_step_of_chain(path) : path;
    if (const auto* field = as<GetField>(last)) {
        Term* name = context.make<Symbol>(range, field->name);
        last = call_builtin(context, range, ".defined", {field->record, name});
    } else if (const auto* item = as<GetItem>(last); item != nullptr && !item->is_index_list) {
        last = call_builtin(context, range, ".defined", {item->tree, item->index});
    } else {
        context.fail(
            range, "`defined` needs the name of an input, `(record.field)` or `(record.[symbol])`");
    }
    return path;
}

Term* assert_error(Context& context, Range range, const Node& argument) {
    const bool is_list = argument.kind == Kind::brackets || argument.kind == Kind::parens;
    const Nodes items = is_list ? items_of(argument.children[0]) : Nodes();
    if (items.size() != 2) context.fail(range, "`assert_error` needs `[message, expression]`");
    Term* message = analyse_operand(context, *items[0]);
    Term* attempt = analyse_delayed(context, range, *items[1]);
    return context.make<Discard>(range,
                                 call_builtin(context, range, ".assert_error", {message, attempt}));
}

}  // namespace

Term* call_builtin(Context& context, Range range, std::string_view name,
                   std::initializer_list<Term*> arguments) {
    Term* result = context.unit.make_builtin({range}, name);
    for (Term* argument : arguments) result = context.make<Call>(range, result, argument);
    return result;
}

Term* analyse_special_form(Context& context, Range range, const Node& function,
                           const Node& argument) {
    if (means_builtin(context, function, "defined")) return defined(context, range, argument);
    if (means_builtin(context, function, "match")) return analyse_match(context, range, argument);
    if (means_builtin(context, function, "file")) return analyse_import(context, range, argument);
    if (means_builtin(context, function, "assert_error"))
        return assert_error(context, range, argument);
    if (!names_action(context, function)) return nullptr;
    return analyse_action(context, range, function, analyse_operand(context, argument));
}

bool names_builtin_function(const Context& context, const Node& node) {
    if (node.kind != Kind::name || !means_builtin(context, node, node.name)) return false;
    const Builtin* builtin = find_builtin(node.name);
    return builtin != nullptr ? builtin->arity != 0
                              : names_action(context, node) || node.name == "assert_error" ||
                                    node.name == "defined" || node.name == "file";
}

bool names_action(const Context& context, const Node& function) {
    constexpr std::array<std::string_view, 4> actions = {"print", "warning", "assert", "exec"};
    return std::any_of(actions.begin(), actions.end(), [&](std::string_view action) {
        return means_builtin(context, function, action);
    });
}

Term* analyse_action(Context& context, Range range, const Node& function, Term* argument) {
    if (function.name == "exec") return context.make<Discard>(range, argument);
    if (function.name == "assert") return context.make<Assertion>(range, argument);
    const std::string_view builtin = function.name == "print" ? ".print" : ".warning";
    return context.make<Discard>(range, call_builtin(context, range, builtin, {argument}));
}

}  // namespace sennit::compiler
