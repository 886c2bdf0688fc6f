// A loop over `enumerate` counts as it goes, and makes no list of pairs.
//
//     for ([i, x] in enumerate xs) body
//
// becomes, after a test that leaves the error for anything but a list to `enumerate` itself,
//
//     local i = -1; for (x in xs) (i := i + 1; body)
#include "compiler/optimisation/kinds.hpp"
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"

namespace sennit::compiler {
namespace {

// The two patterns of `[i, x]`, or none for any pattern that could fail to match a pair.
std::span<Pattern*> halves_of(const Pattern& pattern) {
    const auto* pair = as<ListPattern>(&pattern);
    const bool is_simple = pair != nullptr && pair->items.size() == 2 &&
                           matches_anything(*pair->items[0]) && matches_anything(*pair->items[1]);
    return is_simple ? pair->items : std::span<Pattern*>();
}

// The script's own variable can be the counter, unless it is assigned, or a function would then
// capture a variable that is.
const Variable* counter_in(const Usage& usage, std::span<Pattern*> halves) {
    const auto* index = halves.empty() ? nullptr : as<Binding>(halves[0]);
    if (index == nullptr) return nullptr;
    const Usage::OfVariable& use = usage.of(*index->variable);
    return use.is_assigned || use.is_captured ? nullptr : index->variable;
}

Term* counted(Unit& unit, const Usage& usage, const KindTable& kinds, ForLoop& loop) {
    auto& enumerate = *as<BuiltinCall>(loop.list);
    const Origin origin = enumerate.origin;
    const auto read = [&](const Variable* variable) { return unit.make<Read>(origin, variable); };
    std::vector<Term*> steps;
    loop.list = enumerate.arguments[0];
    if (!kinds.is_surely(*loop.list, lists)) {
        const Variable* items = unit.new_variable(origin.range);
        steps.push_back(unit.make_bind(origin, items, loop.list));
        enumerate.arguments[0] = read(items);
        steps.push_back(unless_kind(unit, "is_list", read(items), &enumerate));
        loop.list = read(items);
    }

    const std::span<Pattern*> halves = halves_of(*loop.element.pattern);
    const Variable* own_counter = counter_in(usage, halves);
    const Variable* counter =
        own_counter != nullptr ? own_counter : unit.new_variable(origin.range);
    steps.push_back(unit.make_bind(origin, counter, unit.make<Number>(origin, -1.0)));
    Term* next = unit.make<Arithmetic>(origin, Arithmetic::add, read(counter),
                                       unit.make<Number>(origin, 1.0));
    std::vector<Term*> prelude = {unit.make_assign(origin, counter, next)};
    if (halves.empty()) {
        const Variable* element = unit.new_variable(origin.range);
        Term* pair = unit.make<List>(origin, unit.keep({read(counter), read(element)}));
        prelude.push_back(unit.make<Bind>(origin, pair, loop.element));
        loop.element = {unit.make<Binding>(origin, element), {}, {}};
    } else {
        if (own_counter == nullptr)
            prelude.push_back(unit.make<Bind>(origin, read(counter), Demand{halves[0], {}, {}}));
        loop.element = {halves[1], {}, {}};
    }
    loop.prelude = unit.keep(prelude);
    steps.push_back(&loop);
    return unit.make<Sequence>(loop.origin, unit.keep(steps));
}

}  // namespace

void count_instead_of_pairing(Unit& unit, const Usage& usage) {
    const KindTable kinds(usage);
    rewrite_terms(usage, forms<ForLoop>, [&](Term& term) {
        auto* loop = as<ForLoop>(&term);
        if (loop == nullptr || arguments_to(loop->list, "enumerate").empty()) return &term;
        return counted(unit, usage, kinds, *loop);
    });
}

}  // namespace sennit::compiler
