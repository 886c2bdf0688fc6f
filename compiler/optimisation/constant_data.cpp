// A list or record of constants is built by the first run that needs it, and kept.
//
//     for (i in 0..<n) ["Mon", "Tue", "Wed"].[mod [i, 3]]
//
// Before, this builds the list n times. After, it builds it once for the life of the Vm.
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"

namespace sennit::compiler {
namespace {

Term* kept_if_constant(Unit& unit, Term& term) {
    if (!is<List>(&term) && !is<Record>(&term)) return &term;
    bool holds_constants = true;
    for_each_child(term, [&holds_constants](Term*& child) {
        holds_constants = holds_constants && is_constant(*child);
    });
    if (!holds_constants) return &term;
    // Keeping the whole keeps its parts.
    for_each_child(term, [](Term*& child) {
        if (const auto* part = as<ConstantData>(child)) child = part->value;
    });
    return unit.make<ConstantData>(term.origin, &term);
}

}  // namespace

void keep_constant_data(Unit& unit, const Usage& usage) {
    rewrite_terms(usage, forms<List, Record>,
                  [&unit](Term& term) { return kept_if_constant(unit, term); });
}

}  // namespace sennit::compiler
