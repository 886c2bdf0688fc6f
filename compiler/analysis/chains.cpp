#include "compiler/analysis/chains.hpp"

#include <algorithm>

#include "compiler/analysis/constructors.hpp"
#include "compiler/analysis/defaults.hpp"
#include "compiler/analysis/file_phrases.hpp"
#include "compiler/analysis/names.hpp"
#include "compiler/analysis/phrases.hpp"
#include "compiler/analysis/places.hpp"
#include "compiler/analysis/spacing_hints.hpp"
#include "compiler/analysis/special_forms.hpp"
#include "grammar/formatting.hpp"

namespace sennit::compiler {
namespace {

constexpr std::size_t tallest_step = 32;

// `place ! f ! g`
[[gnu::noinline]] Term* transform(Context& context, const Node& chain) {
    VariablePlace* place = analyse_variable_place(context, chain[0]);
    std::vector<Term*> functions;
    for (const Node* link : links_of(chain)) {
        if (link->op != Operator::mutate)
            context.fail(link->range, "only another `!` can follow `place ! function`");
        functions.push_back(analyse_callee(context, (*link)[0]));
    }
    return context.make<Transform>(chain.range, context.unit.keep(functions), place);
}

// Reads a chain from the left, a link at a time.
class ChainReader {
  public:
    ChainReader(Context& context, const Node& chain) : context_(context), chain_(chain) {}

    Term* read() {
        Term* result = first();
        while (next_ < chain_.children.size()) {
            if (!is_expression(*result)) {
                context_.fail(chain_[next_].range, "this follows a statement, which has no value",
                              "put the statement's argument in parentheses");
            }
            Term* left = result->height > tallest_step ? end_step(result) : result;
            const std::size_t at = next_++;
            result = apply(chain_[at], left);
            add_spacing_hints(context_, chain_, at, *left, *result);
        }
        if (steps_.empty()) return result;
        return context_.make<Scope>(chain_.range, context_.unit.keep(steps_), result,
                                    is_expression(*result));
    }

  private:
    [[gnu::noinline]] Term* first() {
        const Node& link = chain_[1];
        if ((link.op != Operator::call && link.op != Operator::apply) ||
            is_indexed_input(context_, chain_[0], link[0])) {
            return analyse_operand(context_, chain_[0]);
        }
        const Range range = range_to(context_, chain_, link);
        Term* special = context_.recovering(range, [&] {
            Term* rendered = template_with_arguments();
            return rendered != nullptr ? rendered
                                       : analyse_special_form(context_, range, chain_[0], link[0]);
        });
        if (special == nullptr) return analyse_callee(context_, chain_[0]);
        ++next_;
        return special;
    }

    // For `file "t.snt" a`, `(file "t.snt") a` and `file "t.snt" << a`. Otherwise null, as it is
    // for `file "t.snt" [0]`, which selects from the text.
    [[gnu::noinline]] Term* template_with_arguments() {
        const bool is_bare = chain_.children.size() > 2 && chain_[2].op == Operator::call &&
                             means_builtin(context_, chain_[0], "file");
        const Node* path = is_bare ? chain_[1].children[0] : path_of_import(context_, chain_[0]);
        const Node& link = chain_[is_bare ? 2 : 1];
        if (path == nullptr || link[0].kind == Kind::brackets || !names_template(context_, *path))
            return nullptr;
        if (link[0].kind == Kind::string && !link[0].flag) {
            context_.fail(path->range, "a template's arguments are a record, not text",
                          "name the text with `${let body =}`, and pass `{body: body}`");
        }
        if (is_bare) ++next_;
        return render_template(context_, range_to(context_, chain_, link), *path,
                               analyse_operand(context_, link[0]));
    }

    Term* argument(const Term& function, const Node& node) {
        return is_called_by(context_, function, without_parens(node))
                   ? analyse_callee(context_, node)
                   : analyse_operand(context_, node);
    }

    [[gnu::noinline]] Term* piped(const Node& function, Term* left, Range range) {
        if (names_action(context_, function))
            return analyse_action(context_, range, function, left);
        const Node* path = path_of_import(context_, function);
        if (path != nullptr && !is<List>(left) && names_template(context_, *path))
            return render_template(context_, range, *path, left);
        return context_.make<Call>(range, analyse_callee(context_, function), left);
    }

    [[gnu::noinline]] Term* end_step(Term* result) {
        Unit& unit = context_.unit;
        if (running_ == nullptr) {
            running_ = unit.new_variable(chain_.range);
            steps_.push_back(unit.make_bind(result->origin, running_, result));
        } else {
            steps_.push_back(unit.make_assign(result->origin, running_, result));
        }
        return context_.make<Read>(result->origin.range, running_);
    }

    // The operands of `link` and of the links like it that follow. Widens `range` to them all.
    [[gnu::noinline]] Terms run_of_operands(const Node& link, Term* left, Range& range) {
        std::vector<Term*> operands = {left, analyse_operand(context_, link[0])};
        for (; next_ < chain_.children.size() && chain_[next_].op == link.op; ++next_) {
            operands.push_back(analyse_operand(context_, chain_[next_][0]));
            range.end = chain_[next_].range.end;
        }
        return context_.unit.keep(operands);
    }

    [[gnu::noinline]] Term* selection(const Node& link, Term* left) {
        if (link.op == Operator::dot && link[0].kind == Kind::name)
            return context_.make<GetField>(range_to(context_, chain_, link), left, link[0].name);
        const Selector selector = analyse_selector(context_, chain_, link);
        return context_.make<GetItem>(selector.origin.range, left, selector.index,
                                      selector.is_index_list);
    }

    [[gnu::noinline]] Term* checked(const Node& link, Term* left, Range range) {
        const std::string description = fmt::format("`{}`", context_.quote(link[0].range));
        return context_.make<Checked>(range, left, analyse_callee(context_, link[0]),
                                      context_.unit.keep(description));
    }

    Term* apply(const Node& link, Term* left) {
        Range range = range_to(context_, chain_, link);
        const auto right = [&] { return analyse_operand(context_, link[0]); };
        const auto arithmetic = [&](Arithmetic::Operation operation) {
            return context_.make<Arithmetic>(range, operation, left, right());
        };
        const auto compare = [&](vm::Comparison comparison) {
            return context_.make<Compare>(range, comparison, left, right());
        };
        const auto logical = [&](Logical::Connective connective) {
            const Terms operands = run_of_operands(link, left, range);
            return context_.make<Logical>(range, connective, operands);
        };
        switch (link.op) {
            case Operator::call:
            case Operator::apply: return context_.make<Call>(range, left, argument(*left, link[0]));
            case Operator::pipe: return piped(link[0], left, range);
            case Operator::infix: {
                Term* function = analyse_callee(context_, link[1]);
                Term* pair = context_.make<List>(range, context_.unit.keep({left, right()}));
                return context_.make<Call>(range, function, pair);
            }
            case Operator::predicate: return checked(link, left, range);
            case Operator::dot:
            case Operator::at: return selection(link, left);
            case Operator::concat: {
                const Terms operands = run_of_operands(link, left, range);
                return context_.make<Concat>(range, operands);
            }
            case Operator::logical_and: return logical(Logical::all);
            case Operator::logical_or: return logical(Logical::any);
            case Operator::power: return arithmetic(Arithmetic::power);
            case Operator::multiply: return arithmetic(Arithmetic::multiply);
            case Operator::divide: return arithmetic(Arithmetic::divide);
            case Operator::add: return arithmetic(Arithmetic::add);
            case Operator::subtract: return arithmetic(Arithmetic::subtract);
            case Operator::equal: return compare(vm::is_equal);
            case Operator::not_equal: return compare(vm::is_not_equal);
            case Operator::less: return compare(vm::is_less);
            case Operator::less_equal: return compare(vm::is_less_or_equal);
            case Operator::greater: return compare(vm::is_greater);
            case Operator::greater_equal: return compare(vm::is_greater_or_equal);
            case Operator::mutate:
                context_.fail(link.range,
                              "`!` must follow a variable, or a field or element of one");
            case Operator::or_default:
            case Operator::none:
            case Operator::negate:
            case Operator::plus:
            case Operator::logical_not: break;
        }
        context_.fail(link.range, "this operator cannot stand between two operands");
    }

    Context& context_;
    const Node& chain_;
    std::size_t next_ = 1;  // Among the chain's children.
    std::vector<Term*> steps_;
    const Variable* running_ = nullptr;
};

}  // namespace

[[gnu::noinline]] Range range_to(const Context& context, const Node& chain, const Node& link) {
    constexpr std::size_t farthest = 60;
    const std::string_view source = context.source().text();
    const std::uint32_t begin = chain.range.begin;
    const bool is_near =
        link.range.begin <= begin ||
        (link.range.begin - begin <= farthest &&
         source.substr(begin, link.range.begin - begin).find('\n') == std::string_view::npos);
    if (!is_near) return link.range;
    return {begin,
            &link == chain.children.back() ? chain.range.end : std::max(begin, link.range.end)};
}

Term* analyse_chain(Context& context, const Node& chain) {
    if (chain[1].op == Operator::mutate) return transform(context, chain);
    if (chain[1].op == Operator::or_default) return analyse_defaults(context, chain);
    return ChainReader(context, chain).read();
}

Term*& last_step_of_chain(Term*& chain) {
    auto* steps = as<Scope>(chain);
    return steps != nullptr ? steps->body : chain;
}

Selector analyse_selector(Context& context, const Node& chain, const Node& link) {
    const Range range = range_to(context, chain, link);
    const Node& selector = link[0];
    if (link.op == Operator::at) return {{range}, analyse_operand(context, selector), false};
    if (selector.kind == Kind::name)
        return {{range}, context.make<Symbol>(range, selector.name), false};
    if (selector.kind == Kind::string)
        return {{range}, analyse_name_literal(context, range, selector), false};
    if (selector.kind != Kind::brackets)
        context.fail(selector.range, "a field's name or `[index]` must follow `.`");
    List* indices = analyse_list(context, selector);
    if (as_list_of(indices, 1) != nullptr) return {{range}, indices->items[0], false};
    return {{range}, indices, true};
}

}  // namespace sennit::compiler
