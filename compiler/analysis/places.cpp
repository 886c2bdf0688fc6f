#include "compiler/analysis/places.hpp"

#include <algorithm>

#include "compiler/analysis/chains.hpp"
#include "compiler/analysis/phrases.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

// Parentheses around one phrase mean nothing; around several, they make a list.
const Node& without_grouping(const Node& node) {
    const Node* inner = &node;
    while (inner->kind == Kind::parens && !is_list_in_parens(*inner)) inner = inner->children[0];
    return *inner;
}

bool is_selection(const Node& node) {
    if (node.kind != Kind::chain) return false;
    const Nodes links = links_of(node);
    return std::all_of(links.begin(), links.end(), [](const Node* link) {
        return link->op == Operator::dot || link->op == Operator::at;
    });
}

// What the fields and elements at the end of the term are selected from.
const Term& selected_from(const Term& term) {
    if (const auto* field = as<GetField>(&term)) return selected_from(*field->record);
    if (const auto* item = as<GetItem>(&term)) return selected_from(*item->tree);
    return term;
}

void report_not_a_place(Context& context, const Node& node) {
    Term* value = analyse_operand(context, node, Role::generator);
    const Term& root =
        selected_from(node.kind == Kind::chain ? *last_step_of_chain(value) : *value);
    if (is<Invalid>(&root)) return;
    const Range range = root.origin.range;
    const std::string source = context.quote(range);
    if (is<Call>(&root)) {
        return context.report(range,
                              fmt::format("`{}` is a call, which cannot be assigned", source),
                              "an element is written `list.[i]`");
    }
    context.report(
        range, fmt::format("`{}` is not a variable, so it cannot be assigned", source),
        is<ReadInput>(&root) ? fmt::format("define it first: `local {} = ...;`", source) : "");
}

// Gives the variable, or null after an error, and adds the way from it to the place to `path`.
const Variable* follow(Context& context, const Node& written, std::vector<Selector>& path) {
    const Node& node = without_grouping(written);
    if (is_selection(node)) {
        const Variable* variable = follow(context, node[0], path);
        for (const Node* link : links_of(node))
            path.push_back(analyse_selector(context, node, *link));
        return variable;
    }
    const Local* local = node.kind == Kind::name ? context.scopes.find(node.name) : nullptr;
    if (local == nullptr) {
        report_not_a_place(context, node);
        return nullptr;
    }
    context.scopes.check_assignable(*local, node.range);
    return Scopes::use(*local);
}

}  // namespace

Place* analyse_place(Context& context, const Node& node) {
    const Node& bare = without_grouping(node);
    if (bare.kind != Kind::brackets && bare.kind != Kind::parens)
        return analyse_variable_place(context, bare);
    std::vector<Place*> places;
    for (const Node* item : items_of(bare.children[0])) {
        // In a list, `(a, b)` would be two more items of it, not a list.
        const bool is_spliced = is_list_in_parens(without_grouping(*item));
        places.push_back(is_spliced ? analyse_variable_place(context, *item)
                                    : analyse_place(context, *item));
    }
    return context.make<ListPlace>(bare.range, context.unit.keep(places));
}

VariablePlace* analyse_variable_place(Context& context, const Node& node) {
    std::vector<Selector> path;
    const Variable* variable = follow(context, node, path);
    return context.make<VariablePlace>(node.range, variable, context.unit.keep(path));
}

}  // namespace sennit::compiler
