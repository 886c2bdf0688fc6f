#include "compiler/analysis/separators.hpp"

#include "compiler/analysis/phrases.hpp"

namespace sennit::compiler {
namespace {

Term* number(Context& context, Range range, std::size_t value) {
    return context.make<Number>(range, static_cast<double>(value));
}

Term* compared(Context& context, const Variable* variable, vm::Comparison by, std::size_t value) {
    const Range range = variable->range;
    return context.make<Compare>(range, by, context.make<Read>(range, variable),
                                 number(context, range, value));
}

Term* choice_of(Context& context, Range range, const std::vector<Conditional::Branch>& branches,
                Term* otherwise) {
    return context.make<Conditional>(range, context.unit.keep(branches), otherwise, false);
}

Term* after_separator(Context& context, Term* separator, Term* body) {
    const Range range = separator->origin.range;
    Term* begin = context.unit.make_assign({range}, context.has_begun, number(context, range, 1));
    Term* is_first = compared(context, context.has_begun, vm::is_equal, 0);
    Term* unless_first = choice_of(context, range, {{is_first, begin}}, separator);
    return context.make<Sequence>(range, context.unit.keep({unless_first, body}));
}

// For `if (a) x else if (b) y`, which may run neither. So that the separator is compiled once, the
// conditions first choose a number: `n = if (a) 1 else if (b) 2 else 0`.
Term* separated_branches(Context& context, Term* separator, const Conditional& choice) {
    const Range range = choice.origin.range;
    const Variable* chosen = context.unit.new_variable(range);
    std::vector<Conditional::Branch> numbers;
    std::vector<Conditional::Branch> bodies;
    for (const auto& [condition, body] : choice.branches) {
        const std::size_t place = numbers.size() + 1;
        numbers.push_back({condition, number(context, range, place)});
        bodies.push_back({compared(context, chosen, vm::is_equal, place), body});
    }
    Term* choose = context.make<Conditional>(range, context.unit.keep(numbers),
                                             number(context, range, 0), true);
    Term* const last = bodies.back().body;
    bodies.pop_back();
    Term* write = after_separator(context, separator, choice_of(context, range, bodies, last));
    Term* is_any = compared(context, chosen, vm::is_not_equal, 0);
    return context.make<Scope>(range,
                               context.unit.keep({context.unit.make_bind({range}, chosen, choose)}),
                               choice_of(context, range, {{is_any, write}}, nullptr), false);
}

[[gnu::noinline]] Term* separated(Context& context, Term* separator, Term* body) {
    const auto* choice = as<Conditional>(body);
    if (choice == nullptr || choice->otherwise != nullptr)
        return after_separator(context, separator, body);
    if (choice->branches.size() > 1) return separated_branches(context, separator, *choice);
    const auto [condition, text] = choice->branches[0];
    return choice_of(context, choice->origin.range,
                     {{condition, after_separator(context, separator, text)}}, nullptr);
}

}  // namespace

Term* separated_loop(Context& context, const Variable* has_begun, Term* loop) {
    const Range range = loop->origin.range;
    Term* start = context.unit.make_bind({range}, has_begun, number(context, range, 0));
    return context.make<Scope>(range, context.unit.keep({start}), loop, false);
}

Term* analyse_between(Context& context, const Node& node) {
    Term* body = analyse_phrase(context, node[0], Role::generator);
    return separated(context, analyse_operand(context, node[1]), body);
}

}  // namespace sennit::compiler
