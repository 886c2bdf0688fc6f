#include "compiler/analysis/patterns.hpp"

#include <algorithm>
#include <unordered_set>

#include "compiler/analysis/constructors.hpp"
#include "compiler/analysis/phrases.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

bool is_guard(const Node& node) {
    return is_chain_of(node, Operator::predicate);
}

class PatternReader {
  public:
    PatternReader(Context& context, std::span<Local* const> locals)
        : context_(context), unbound_(locals) {}

    // The part that has an error is skipped, with its variables.
    Pattern* read(const Node& node) {
        const std::span<Local* const> before = unbound_;
        Term* pattern = context_.recovering(node.range, [&] {
            const auto level = context_.descend(node.range);
            return by_kind(node);
        });
        if (!is<Invalid>(pattern)) return static_cast<Pattern*>(pattern);
        std::vector<const Node*> names;
        add_pattern_names(node, names);
        unbound_ = before.subspan(names.size());
        return context_.make<Wildcard>(node.range);
    }

  private:
    Pattern* by_kind(const Node& node) {
        switch (node.kind) {
            case Kind::wildcard: return context_.make<Wildcard>(node.range);
            case Kind::name: {
                const Variable* variable = unbound_.front()->variable;
                unbound_ = unbound_.subspan(1);
                return context_.make<Binding>(node.range, variable);
            }
            case Kind::number:
            case Kind::character:
            case Kind::symbol: return equal_to(analyse_atom(context_, node));
            case Kind::prefix:
                if (node.op != Operator::negate || node[0].kind != Kind::number) break;
                return equal_to(context_.make<Number>(node.range, -node[0].number));
            case Kind::parens: return is_list_in_parens(node) ? list(node) : read(node[0]);
            case Kind::brackets: return list(node);
            case Kind::braces: return record(node);
            case Kind::chain:
                if (is_guard(node)) return guarded(node);
                break;
            case Kind::string:
                context_.fail(
                    node.range, "a string is not a pattern",
                    R"(write `s :: (x -> x == "...")`, or match a symbol such as `#name`)");
            default: break;
        }
        fail_not_pattern(node);
    }

    [[noreturn]] void fail_not_pattern(const Node& node) const {
        context_.fail(node.range, fmt::format("`{}` is not a pattern", context_.quote(node.range)),
                      "a pattern is a name, `_`, a number, a symbol, a character, `[...]`, `{...}` "
                      "or `pattern :: predicate`");
    }

    Pattern* equal_to(Term* constant) {
        return context_.make<EqualTo>(constant->origin.range, constant);
    }

    Pattern* list(const Node& node) {
        std::vector<Pattern*> items;
        for (const Node* item : items_of(node.children[0])) items.push_back(read(*item));
        return context_.make<ListPattern>(node.range, context_.unit.keep(items));
    }

    Pattern* guarded(const Node& node) {
        Pattern* pattern = read(node[0]);
        std::vector<Term*> predicates;
        for (const Node* link : links_of(node))
            predicates.push_back(analyse_callee(context_, (*link)[0]));
        std::reverse(predicates.begin(), predicates.end());
        return context_.make<Guarded>(node.range, context_.unit.keep(predicates), pattern);
    }

    Pattern* record(const Node& node) {
        std::vector<RecordPattern::Field> fields;
        std::unordered_set<std::string_view> names;
        for (const Node* item : items_of(node.children[0])) {
            fields.push_back(field(*item));
            if (names.insert(fields.back().name).second) continue;
            context_.report(item->range, fmt::format("the field `{}` appears twice in this pattern",
                                                     fields.back().name));
        }
        return context_.make<RecordPattern>(node.range, context_.unit.keep(fields));
    }

    // `name`, `name: pattern`, or either with `= default`.
    RecordPattern::Field field(const Node& node) {
        const Node& right = node.kind == Kind::field ? node[1] : node;
        const bool has_default = right.kind == Kind::definition;
        const Node& matched = has_default ? right[0] : right;
        const std::string_view name = field_name(node, matched);
        // `name:` matches only `name: true`.
        Pattern* pattern =
            matched.kind == Kind::empty
                ? equal_to(context_.make<Symbol>(node.range, std::string_view("true")))
                : read(matched);
        return {name, has_default ? analyse_operand(context_, right[1]) : nullptr, pattern};
    }

    std::string_view field_name(const Node& node, const Node& matched) {
        const bool is_labelled = node.kind == Kind::field;
        const Node* key = is_labelled ? &node[0] : &without_parens(matched);
        while (!is_labelled && is_guard(*key)) key = &without_parens((*key)[0]);
        if (key->kind == Kind::name) return key->name;
        const bool is_quoted = is_labelled && key->kind == Kind::string;
        const Text* text = is_quoted ? as<Text>(analyse_literal(context_, *key)) : nullptr;
        if (text == nullptr) {
            context_.fail(node.range,
                          fmt::format("`{}` is not a field pattern", context_.quote(node.range)),
                          "write `name`, `name = default` or `name: pattern`");
        }
        return context_.unit.keep(text->joined());
    }

    Context& context_;
    std::span<Local* const> unbound_;
};

}  // namespace

void add_pattern_names(const Node& pattern, std::vector<const Node*>& into) {
    switch (pattern.kind) {
        case Kind::name: return into.push_back(&pattern);
        case Kind::field: return add_pattern_names(pattern[1], into);
        case Kind::definition:
        case Kind::chain: return add_pattern_names(pattern[0], into);
        case Kind::parens:
        case Kind::brackets:
        case Kind::braces:
        case Kind::commas:
        case Kind::semicolons:
            for (const Node* child : pattern.children) add_pattern_names(*child, into);
            return;
        default: return;  // It binds nothing, or is no pattern.
    }
}

Locals create_pattern_variables(Context& context, const Node& pattern) {
    std::vector<const Node*> names;
    add_pattern_names(pattern, names);
    Locals locals;
    locals.reserve(names.size());
    for (const Node* name : names) locals.push_back(context.scopes.create(name->name, name->range));
    return locals;
}

Pattern* analyse_pattern(Context& context, const Node& pattern, std::span<Local* const> locals) {
    return PatternReader(context, locals).read(pattern);
}

Demand analyse_demand(Context& context, const Node& pattern, std::span<Local* const> locals) {
    Demand demand{analyse_pattern(context, pattern, locals), {}, pattern.range};
    if (!matches_anything(*demand.pattern)) {
        demand.description =
            context.unit.keep(fmt::format("the pattern `{}`", context.quote(pattern.range)));
    }
    return demand;
}

}  // namespace sennit::compiler
