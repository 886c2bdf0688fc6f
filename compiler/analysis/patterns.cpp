// Patterns.
#include <algorithm>
#include <unordered_set>

#include "compiler/analysis/analyser.hpp"

namespace sennit::compiler {
namespace {

bool is_guard(const Node& node) {
    const auto is_predicate = [](const Node* link) { return link->op == Operator::predicate; };
    return node.kind == Kind::chain &&
           std::all_of(node.children.begin() + 1, node.children.end(), is_predicate);
}

}  // namespace

void Analyser::pattern_variables(const Node& node, std::vector<Variable*>& into) {
    switch (node.kind) {
        case Kind::name: return into.push_back(new_variable(node.name, node.range));
        case Kind::field: return pattern_variables(node[1], into);
        case Kind::definition:
        case Kind::chain: return pattern_variables(node[0], into);
        case Kind::parens:
        case Kind::brackets:
        case Kind::braces:
        case Kind::commas:
        case Kind::semicolons:
            for (const Node* child : node.children) pattern_variables(*child, into);
            return;
        default: return;
    }
}

Term* Analyser::whole_pattern(const Node& node, std::span<Variable* const> variables) {
    Term* term = pattern(node, variables);
    if (term->form == Form::variable || term->form == Form::wildcard) return term;
    return make_named(Form::described, node.range,
                      keep(fmt::format("the pattern `{}`", quote(node.range))), {term});
}

Term* Analyser::pattern(const Node& node, std::span<Variable* const>& variables) {
    const Level level(*this, node.range);
    Terms parts;
    switch (node.kind) {
        case Kind::wildcard: return make(Form::wildcard, node.range);
        case Kind::name: {
            Term* term = make_variable(node.range, variables.front());
            variables = variables.subspan(1);
            return term;
        }
        case Kind::number:
        case Kind::character:
        case Kind::symbol: return expression(node);
        case Kind::prefix:
            if (node.op != Operator::negate || node[0].kind != Kind::number) break;
            return make_number(node.range, -node[0].number);
        case Kind::parens:
            if (node[0].kind != Kind::empty && node[0].kind != Kind::commas)
                return pattern(node[0], variables);
            [[fallthrough]];
        case Kind::brackets:
            for (const Node* item : items_of(node.children[0]))
                parts.push_back(pattern(*item, variables));
            return make(Form::list_pattern, node.range, parts);
        case Kind::braces: {
            std::unordered_set<std::string_view> names;
            for (const Node* item : items_of(node.children[0])) {
                parts.push_back(field_pattern(*item, variables));
                if (names.insert(parts.back()->name).second) continue;
                fail(item->range, fmt::format("the field `{}` appears twice in this pattern",
                                              parts.back()->name));
            }
            return make(Form::record_pattern, node.range, parts);
        }
        case Kind::chain: {
            if (!is_guard(node)) break;
            Term* term = pattern(node[0], variables);
            for (const Node* link : node.children.subspan(1))
                term = make(Form::guarded, node.range, {term, callee((*link)[0])});
            return term;
        }
        case Kind::string:
            fail(node.range, "a string is not a pattern",
                 "write `s :: (x -> x == \"...\")`, or match a symbol such as `#name`");
        default: break;
    }
    fail(node.range, fmt::format("`{}` is not a pattern", quote(node.range)),
         "a pattern is a name, `_`, a number, a symbol, a character, `[...]`, `{...}` or `pattern "
         ":: predicate`");
}

Term* Analyser::field_pattern(const Node& node, std::span<Variable* const>& variables) {
    const Node& right = node.kind == Kind::field ? node[1] : node;
    const bool has_default = right.kind == Kind::definition;
    const Node& matched = has_default ? right[0] : right;

    const Node* key = node.kind == Kind::field ? &node[0] : &without_parens(matched);
    while (node.kind != Kind::field && is_guard(*key)) key = &without_parens((*key)[0]);
    std::string name(key->kind == Kind::name ? key->name : "");
    if (key->kind == Kind::string && node.kind == Kind::field && string(*key)->form == Form::text) {
        for (const std::string_view piece : string(*key)->pieces) name += piece;
    } else if (key->kind != Kind::name) {
        fail(node.range, fmt::format("`{}` is not a field pattern", quote(node.range)),
             "write `name`, `name = default` or `name: pattern`");
    }

    // `name:` matches only `name: true`.
    Term* inner = matched.kind == Kind::empty ? make_named(Form::symbol, node.range, "true")
                                              : pattern(matched, variables);
    if (!has_default) return make_named(Form::field, node.range, keep(name), {inner});
    return make_named(Form::field, node.range, keep(name), {inner, operand(right[1])});
}

}  // namespace sennit::compiler
