#include "compiler/optimisation/optimisation.hpp"

#include <array>

#include "compiler/optimisation/passes.hpp"
#include "compiler/terms/invariants.hpp"

namespace sennit::compiler {

void optimise(Unit& unit) {
    // Any of these may be left out, but each does its best work on what those before it leave.
    constexpr std::array passes = {
        call_builtins_directly,
        make_loops_of_maps,
        call_functions_directly,
        fold_constants,
        flatten_literals,
        keep_constant_data,
        update_in_place,
        // Last, since no pass may move or copy a term once it is known to be a last read.
        take_last_reads,
    };
    for (const auto pass : passes) {
        pass(unit);
        assert_invariants(unit, MadeBy::optimisation);
    }
}

}  // namespace sennit::compiler
