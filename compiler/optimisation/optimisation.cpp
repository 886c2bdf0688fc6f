#include "compiler/optimisation/optimisation.hpp"

#include <array>
#include <utility>

#include "compiler/optimisation/passes.hpp"
#include "compiler/terms/invariants.hpp"

namespace sennit::compiler {

void optimise(Unit& unit) {
    // Any of these may be left out, but each does its best work on what those before it leave.
    constexpr std::array passes = {
        assign_transformed_variables,
        ask_before_yielding,
        call_builtins_directly,
        count_instead_of_pairing,
        make_loops_of_maps,
        call_functions_directly,
        inline_functions,
        // A function that was passed to one that is now inlined has become known.
        make_loops_of_maps,
        call_builtins_directly,
        call_functions_directly,
        inline_functions,

        fold_constants,
        write_joined_lists,
        flatten_literals,
        keep_constant_data,
        read_growing_values_last,
        reuse_assigned_places,
        // No pass may move or copy a term once it is known to be a last read.
        take_last_reads,
        take_replaced_fields,
    };
    Usage usage(unit);
    std::size_t surveyed = unit.term_count();
    for (const auto pass : passes) {
        if (std::exchange(surveyed, unit.term_count()) != unit.term_count()) usage = Usage(unit);
        pass(unit, usage);
        assert_invariants(unit, MadeBy::optimisation);
    }
}

}  // namespace sennit::compiler
