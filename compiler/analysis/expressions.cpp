// Literals and constructors.
#include <algorithm>
#include <unordered_set>

#include "compiler/analysis/analyser.hpp"
#include "vm/operations/operations.hpp"

namespace sennit::compiler {
namespace {

bool is_definition(const Node* item) {
    const Node& node = without_parens(*item);
    if (node.kind == Kind::commas || node.kind == Kind::semicolons) {
        return !node.children.empty() && is_definition(node.children[0]);
    }
    return node.kind == Kind::definition || node.kind == Kind::include || node.kind == Kind::test;
}

// `name: value` is analysed as the pair [#name, value].
bool is_named_pair(const Term& term) {
    return term.form == Form::list && term.parts.size() == 2 && term[0].form == Form::symbol &&
           is_expression(term[1]);
}

}  // namespace

Term* Analyser::expression(const Node& node) {
    switch (node.kind) {
        case Kind::number: return make_number(node.range, node.number);
        case Kind::character:
            return make_constant(node.range, vm::Value::of_character(node.character));
        case Kind::symbol: return make_named(Form::symbol, node.range, node.name);
        case Kind::name: return name(node, Use::value);
        case Kind::builtin: return make_builtin(node.range, node.name);
        case Kind::support:
            return support(unit_.compilation.files.support_of(*file_.dialect), node);
        case Kind::string: return string(node);
        case Kind::brackets: return list(node.range, node.children[0]);
        case Kind::braces: return record(node);
        case Kind::prefix: return prefix(node);
        case Kind::chain: return chain(node);
        case Kind::lambda: return function(node.range, {}, {}, node);
        case Kind::range: {
            Term* term =
                make(Form::range, node.range,
                     {operand(node[0]), operand(node[1]),
                      node.children.size() == 3 ? operand(node[2]) : make_number(node.range, 1)});
            term->flag = node.flag;
            return term;
        }
        default: fail(node.range, "`_` has no value: it stands only in patterns");
    }
}

Term* Analyser::string(const Node& node) {
    Terms parts;
    for (const Node* segment : node.children) {
        Term* part = nullptr;
        if (segment->kind == Kind::text) {
            part = make(Form::text, segment->range);
            part->pieces = segment->pieces;
            part->flag = true;
        } else if (segment->kind == Kind::repr) {
            part = make(Form::write_repr, segment->range, {operand((*segment)[0])});
        } else if (segment->kind == Kind::chars) {
            part =
                make(Form::write_chars, segment->range, {operand((*segment)[0], Role::generator)});
        } else if (segment->kind == Kind::block) {
            part = make_named(Form::write_block, segment->range, segment->name,
                              {substitution((*segment)[0])});
            part->flag = segment->flag;
        } else {
            part = substitution((*segment)[0]);
        }
        parts.push_back(part);
    }
    if (parts.empty()) return make_text(node.range, {}, true);
    if (parts.size() != 1 || node[0].kind != Kind::text)
        return make(Form::string, node.range, parts);
    parts[0]->range = node.range;
    return parts[0];
}

Term* Analyser::substitution(const Node& node) {
    return node.kind == Kind::name ? name(node, Use::whole_substitution)
                                   : operand(node, Role::generator);
}

Term* Analyser::list(Range range, const Node* const& listing) {
    const Setting region(region_, region_ + 1);
    const Scope scope(*this);
    Terms parts;
    add_statements(*listing, Role::generator, parts);
    return make(Form::list, range, parts);
}

Term* Analyser::field(const Node& node) {
    const Nodes links = curried_parameters(node[0]);
    const Node& key = links.empty() ? node[0] : node[0][0];
    if (key.kind != Kind::name && key.kind != Kind::string) {
        fail(key.range, "a field's name must be a name or a string",
             "quote any other, as in `'1st': x`, or compute it: `[symbol s, x]`");
    }
    Term* symbol = key.kind == Kind::name
                       ? make_named(Form::symbol, key.range, key.name)
                       : call(key.range, make_builtin(key.range, "symbol"), string(key));
    Term* value = links.empty() ? operand(node[1]) : function(node.range, {}, links, node[1]);
    return make(Form::list, node.range, {symbol, value});
}

Term* Analyser::record(const Node& node) {
    const Nodes items = items_of(node.children[0]);
    Terms fields;
    if (std::any_of(items.begin(), items.end(), is_definition)) {
        const Setting region(region_, region_ + 1);
        const Scope scope(*this);
        Terms parts;
        for (Variable* variable : define_recursively(node.children, parts)) {
            fields.push_back(make_named(Form::field, node.range, variable->name,
                                        {make_variable(node.range, variable)}));
        }
        parts.push_back(make(Form::record, node.range, fields));
        Term* term = make(Form::scope, node.range, parts);
        term->flag = true;
        return term;
    }
    Term* pairs = list(node.range, node.children[0]);
    std::unordered_set<std::string_view> names;
    for (const Term* pair : pairs->parts) {
        if (!is_named_pair(*pair) || !names.insert((*pair)[0].name).second) {
            return make(Form::dynamic_record, node.range, {pairs});
        }
        fields.push_back(make_named(Form::field, pair->range, (*pair)[0].name, {pair->parts[1]}));
    }
    return make(Form::record, node.range, fields);
}

Term* Analyser::prefix(const Node& node) {
    Term* inner = operand(node[0]);
    if (node.op == Operator::negate && inner->form == Form::number && unit_.compilation.fold) {
        return make_number(node.range, -inner->number);
    }
    Term* term = make(Form::unary, node.range, {inner});
    term->op = static_cast<std::uint8_t>(node.op == Operator::negate ? vm::Unary::negate
                                         : node.op == Operator::plus ? vm::Unary::plus
                                                                     : vm::Unary::logical_not);
    return term;
}

}  // namespace sennit::compiler
