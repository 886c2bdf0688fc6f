#include "compiler/analysis/constructors.hpp"

#include <algorithm>
#include <unordered_set>

#include "compiler/analysis/definitions.hpp"
#include "compiler/analysis/functions.hpp"
#include "compiler/analysis/literal_warnings.hpp"
#include "compiler/analysis/names.hpp"
#include "compiler/analysis/phrases.hpp"
#include "compiler/analysis/watched_names.hpp"

namespace sennit::compiler {
namespace {

Term* substitution(Context& context, const Node& node) {
    return node.kind == Kind::name ? analyse_name(context, node, Use::whole_substitution)
                                   : analyse_operand(context, node, Role::generator);
}

Term* literal_part(Context& context, const Node& segment) {
    const Range range = segment.range;
    if (segment.kind == Kind::text) return context.make<Text>(range, segment.pieces, true);
    if (context.file.is_template()) warn_of_shell_text(context, segment);
    if (segment.kind == Kind::repr)
        return context.make<WriteRepr>(range, analyse_operand(context, segment[0]));
    if (segment.kind == Kind::chars)
        return context.make<WriteChars>(range,
                                        analyse_operand(context, segment[0], Role::generator));
    Term* content = substitution(context, segment[0]);
    if (segment.kind == Kind::strcat) return watch_name(context, segment, content);
    return context.make<WriteBlock>(range, content, segment.name, segment.flag);
}

// `${let ...}`. Its statements stand among the literal's parts, so any number of them stay flat.
[[gnu::noinline]] void define_for_rest(Context& context, const Node& tag,
                                       std::vector<Term*>& parts) {
    const auto level = context.descend(tag.range);
    for (const Local* local : define_recursively(context, tag.children, parts, true))
        note_let_tag_name(context, local->variable->name, tag.range);
}

bool is_definition(const Node* item) {
    const Node& node = without_parens(*item);
    if (is_listing(node)) return !node.children.empty() && is_definition(node.children[0]);
    return node.kind == Kind::definition || node.kind == Kind::include || node.kind == Kind::test;
}

// `{a = 1; b = a}` is `let a = 1; b = a in {a: a, b: b}`.
Term* record_of_definitions(Context& context, const Node& node) {
    const auto operand = context.scopes.enter_operand();
    const Scopes::Block block(context.scopes);
    std::vector<Term*> statements;
    std::vector<Record::Field> fields;
    for (const Local* local : define_recursively(context, node.children, statements))
        fields.push_back({local->variable->name, context.make<Read>(node.range, local->variable)});
    return context.make<Scope>(node.range, context.unit.keep(statements),
                               context.make<Record>(node.range, context.unit.keep(fields)), true);
}

}  // namespace

Term* analyse_atom(Context& context, const Node& node) {
    if (node.kind == Kind::number) return context.make<Number>(node.range, node.number);
    if (node.kind == Kind::symbol) return context.make<Symbol>(node.range, node.name);
    return context.make<Character>(node.range, node.character, false);
}

Term* analyse_literal(Context& context, const Node& node) {
    if (node.flag) warn_of_bare_quotes(context, node);
    if (node.children.empty()) return context.unit.make_text({node.range}, {}, true);
    if (node.children.size() == 1 && node[0].kind == Kind::text)
        return context.make<Text>(node.range, node[0].pieces, true);
    std::vector<Term*> parts;
    parts.reserve(node.children.size());
    const Scopes::Block block(context.scopes);
    for (const Node* segment : node.children) {
        if (segment->kind == Kind::let_rest) {
            define_for_rest(context, *segment, parts);
        } else {
            parts.push_back(literal_part(context, *segment));
        }
    }
    return context.make<Literal>(node.range, context.unit.keep(parts));
}

Term* analyse_name_literal(Context& context, Range range, const Node& literal) {
    return context.make<Call>(range, context.unit.make_builtin({range}, "symbol"),
                              analyse_literal(context, literal));
}

List* analyse_list(Context& context, const Node& node) {
    return context.make<List>(node.range, analyse_items(context, node[0]));
}

Term* analyse_field(Context& context, const Node& node) {
    const Nodes links = curried_parameters(node[0]);
    const Node& key = links.empty() ? node[0] : node[0][0];
    Term* name = context.recovering(key.range, [&]() -> Term* {
        if (key.kind == Kind::name) return context.make<Symbol>(key.range, key.name);
        if (key.kind == Kind::string) return analyse_name_literal(context, key.range, key);
        context.fail(key.range, "a field's name must be a name or a string",
                     "quote any other, as in `'1st': x`, or compute it: `[symbol s, x]`");
    });
    Term* value = links.empty() ? analyse_operand(context, node[1])
                                : analyse_function(context, node.range, {}, links, node[1]);
    return context.make<List>(node.range, context.unit.keep({name, value}));
}

Term* analyse_record(Context& context, const Node& node) {
    const Nodes listed = items_of(node.children[0]);
    if (std::any_of(listed.begin(), listed.end(), is_definition))
        return record_of_definitions(context, node);
    const Terms items = analyse_items(context, node[0]);
    std::vector<Record::Field> fields;
    std::unordered_set<std::string_view> names;
    for (const Term* item : items) {
        const List* pair = as_list_of(item, 2);
        const Symbol* name = pair != nullptr ? as<Symbol>(pair->items[0]) : nullptr;
        if (name == nullptr || !names.insert(name->name).second)
            return context.make<ComputedRecord>(node.range, items);
        fields.push_back({name->name, pair->items[1]});
    }
    return context.make<Record>(node.range, context.unit.keep(fields));
}

}  // namespace sennit::compiler
