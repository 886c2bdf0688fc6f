// A variable that is transformed by one function is assigned a plain call, which the later passes
// can make direct.
//
//     text ! replace ["a", "b"]    becomes    text := replace ["a", "b"] text
#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"

namespace sennit::compiler {

void assign_transformed_variables(Unit& unit, const Usage& usage) {
    rewrite_terms(usage, forms<Transform>, [&unit](Term& term) -> Term* {
        const auto* transform = as<Transform>(&term);
        if (transform == nullptr || transform->functions.size() != 1 ||
            !transform->place->path.empty()) {
            return &term;
        }
        Term* value = unit.make<Read>(transform->place->origin, transform->place->variable);
        return unit.make<Assign>(term.origin,
                                 unit.make<Call>(term.origin, transform->functions[0], value),
                                 transform->place);
    });
}

}  // namespace sennit::compiler
