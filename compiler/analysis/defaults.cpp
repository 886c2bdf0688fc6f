#include "compiler/analysis/defaults.hpp"

#include <cmath>

#include "compiler/analysis/chains.hpp"
#include "compiler/analysis/constructors.hpp"
#include "compiler/analysis/names.hpp"
#include "compiler/analysis/phrases.hpp"
#include "compiler/analysis/spacing_hints.hpp"
#include "compiler/analysis/special_forms.hpp"
#include "compiler/terms/copy.hpp"

namespace sennit::compiler {
namespace {

// The link `chain[at]`, which selects a part of what comes before it.
struct Step {
    const Node* chain;
    std::size_t at;
};

bool is_step(const Context& context, const Node& chain, std::size_t at) {
    const Node& link = chain[at];
    if (link.op == Operator::dot || link.op == Operator::at) return true;
    // `a[i]` means `a.[i]`, but `max[a, b]` is a call.
    return link.op == Operator::call && link[0].kind == Kind::brackets &&
           !(at == 1 && names_builtin_function(context, chain[0]) &&
             !is_indexed_input(context, chain[0], link[0]));
}

// Writes the statements that follow one path. Each value on the way gets a variable, so a path of
// any length makes a flat tree.
class Path {
  public:
    Path(Context& context, Range range) : context_(context), range_(range) {}

    [[gnu::noinline]] void start(Term* root) { value_ = repeatable(root); }

    [[gnu::noinline]] void follow(Step step, Term* left) {
        const Node& link = (*step.chain)[step.at];
        range_ = range_to(context_, *step.chain, link);
        Term* access = nullptr;
        Term* result = nullptr;
        if (link.op == Operator::dot && link[0].kind == Kind::name) {
            access = make<GetField>(again(value_), link[0].name);
            result = null_if(lacks(value_, make<Symbol>(link[0].name)), access);
        } else if (link.op == Operator::call) {
            List* indices = analyse_list(context_, link[0]);
            access = make<Call>(again(value_), indices);
            result = by_indices(*indices, access, tested("is_list", value_));
        } else {
            const Selector selector = analyse_selector(context_, *step.chain, link);
            auto* item = make<GetItem>(again(value_), selector.index, selector.is_index_list);
            access = item;
            result = selector.is_index_list ? by_indices(*as<List>(item->index), item, nullptr)
                                            : by_index(*item);
        }
        add_spacing_hints(context_, *step.chain, step.at, left != nullptr ? *left : *access,
                          *access);
        value_ = repeatable(result);
    }

    // The path's value, or `null`.
    [[gnu::noinline]] Term* finish() {
        if (statements_.empty()) return value_;
        Term* last = value_;
        if (!is_constant(*value_)) {
            last = as<Bind>(statements_.back())->value;
            statements_.pop_back();
        }
        return scoped(statements_, last);
    }

  private:
    template <class T, class... Members>
    T* make(Members... members) {
        return context_.make<T>(range_, members...);
    }

    Term* scoped(const std::vector<Term*>& statements, Term* body) {
        return statements.empty() ? body : make<Scope>(context_.unit.keep(statements), body, true);
    }

    // Gives a term for the same value that `again` may copy, since a term has only one parent.
    Term* repeatable(Term* term) {
        if (is<Read>(term) || is<Number>(term) || is<Symbol>(term)) return term;
        const Variable* variable = context_.unit.new_variable(range_);
        statements_.push_back(context_.unit.make_bind({range_}, variable, term));
        return make<Read>(variable);
    }
    Term* again(const Term* term) { return copy_of(context_.unit, *term); }

    Term* null() { return make<Symbol>(std::string_view("null")); }
    Term* is_null(const Term* value) {
        return make<Compare>(vm::is_equal, again(value), null(), /*is_quiet=*/true);
    }
    Term* tested(std::string_view builtin, const Term* value) {
        return call_builtin(context_, range_, builtin, {again(value)});
    }
    Term* all(std::initializer_list<Term*> tests) {
        return make<Logical>(Logical::all, context_.unit.keep(tests));
    }
    Term* any(std::initializer_list<Term*> tests) {
        return make<Logical>(Logical::any, context_.unit.keep(tests));
    }
    Term* choice(Term* test, Term* result, Term* otherwise) {
        const std::vector<Conditional::Branch> branches = {{test, result}};
        return make<Conditional>(context_.unit.keep(branches), otherwise, true);
    }
    Term* null_if(Term* test, Term* otherwise) { return choice(test, null(), otherwise); }

    // The usual case, that the field is there, takes only the first test.
    Term* lacks_field(const Term* tree, const Term* name) {
        Term* has_it = call_builtin(context_, range_, ".defined", {again(tree), again(name)});
        return all({make<Prefix>(Prefix::logical_not, has_it),
                    any({tested("is_record", tree), is_null(tree)})});
    }

    Term* is_past_end(const Term* list, const Term* index) {
        return make<Compare>(vm::is_greater_or_equal, again(index), tested("count", list));
    }

    // Whether `tree` is null, or is of the kind that `index` selects from and has nothing there.
    Term* lacks(const Term* tree, const Term* index) {
        if (is<Symbol>(index)) return lacks_field(tree, index);
        const auto* number = as<Number>(index);
        if (number != nullptr && number->value == std::floor(std::abs(number->value)))
            return choice(tested("is_list", tree), is_past_end(tree, index), is_null(tree));
        Term* is_negative = make<Compare>(vm::is_less, again(index), make<Number>(0.0));
        Term* is_whole = make<Compare>(vm::is_equal, tested("floor", index), again(index));
        Term* lacks_element = all({any({is_past_end(tree, index), is_negative}), is_whole});
        return choice(all({tested("is_list", tree), tested("is_num", index)}), lacks_element,
                      choice(tested("is_symbol", index), lacks_field(tree, index), is_null(tree)));
    }

    Term* by_index(GetItem& item) {
        item.index = repeatable(item.index);
        return null_if(lacks(item.tree, item.index), &item);
    }

    // `a.[i, j]` is the path `a.[i].[j]`, provided that `i` selects just one part. Otherwise, or
    // unless `precondition` holds, it is left to `access`, which holds `indices`.
    Term* by_indices(List& indices, Term* access, Term* precondition) {
        Term* general = null_if(is_null(value_), access);
        if (indices.items.empty() || !are_expressions(indices.items)) return general;
        std::vector<Term*> tests;
        if (precondition != nullptr) tests.push_back(precondition);
        for (Term*& index : indices.items) {
            index = repeatable(index);
            if (&index != &indices.items.back())
                tests.push_back(any({tested("is_num", index), tested("is_symbol", index)}));
        }
        Path inner(context_, range_);
        inner.start(value_);
        for (const Term* index : indices.items)
            inner.start(inner.by_index(*make<GetItem>(again(inner.value_), again(index), false)));
        return choice(make<Logical>(Logical::all, context_.unit.keep(tests)), inner.finish(),
                      general);
    }

    Context& context_;
    Range range_;
    Term* value_ = nullptr;  // So far. It is repeatable.
    std::vector<Term*> statements_;
};

// Takes the steps off the end of `node`, last first. Gives what they start from.
[[gnu::noinline]] Node root_of_path(const Context& context, const Node& node,
                                    std::vector<Step>& steps) {
    const Node* root = &node;
    while (without_parens(*root).kind == Kind::chain) {
        const Node& chain = without_parens(*root);
        std::size_t size = chain.children.size();
        for (; size > 1 && is_step(context, chain, size - 1); --size)
            steps.push_back({&chain, size - 1});
        if (size > 1) {
            Node start = chain;
            start.children = chain.children.first(size);
            start.range.end = start.children.back()->range.end;
            return start;
        }
        root = chain.children[0];
    }
    return without_parens(*root).kind == Kind::name ? without_parens(*root) : *root;
}

// Its value, or `null` if it is absent.
[[gnu::noinline]] Term* value_or_null(Context& context, const Node& node) {
    std::vector<Step> steps;
    const Node root = root_of_path(context, node, steps);
    Term* start = root.kind == Kind::name ? analyse_name(context, root, Use::defaulted)
                                          : analyse_operand(context, root);
    if (steps.empty()) return start;
    Path path(context, root.range);
    path.start(start);
    for (; !steps.empty(); steps.pop_back())
        path.follow(steps.back(), std::exchange(start, nullptr));
    return path.finish();
}

[[gnu::noinline]] Term* if_null(Context& context, const Variable* variable, Term* result,
                                bool gives_value) {
    const Range range = variable->range;
    Term* is_null = context.make<Compare>(range, vm::is_equal, context.make<Read>(range, variable),
                                          context.make<Symbol>(range, std::string_view("null")),
                                          /*is_quiet=*/true);
    const std::vector<Conditional::Branch> branches = {{is_null, result}};
    Term* otherwise = gives_value ? context.make<Read>(range, variable) : nullptr;
    return context.make<Conditional>(range, context.unit.keep(branches), otherwise, gives_value);
}

}  // namespace

Term* analyse_defaults(Context& context, const Node& chain) {
    Unit& unit = context.unit;
    const Variable* value = unit.new_variable(chain.range);
    std::vector<Term*> statements = {
        unit.make_bind({chain.range}, value, value_or_null(context, chain[0]))};
    const Nodes links = links_of(chain);
    for (const Node* link : links.first(links.size() - 1)) {
        Term* next = unit.make_assign({link->range}, value, value_or_null(context, (*link)[0]));
        statements.push_back(if_null(context, value, next, false));
    }
    Term* last = if_null(context, value, analyse_operand(context, (*links.back())[0]), true);
    return context.make<Scope>(chain.range, unit.keep(statements), last, true);
}

}  // namespace sennit::compiler
