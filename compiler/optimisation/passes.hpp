// The passes. Each is alone in the file named beside it, which opens with an example.
#pragma once

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

void call_builtins_directly(Unit& unit);    // builtin_calls.cpp
void make_loops_of_maps(Unit& unit);        // list_loops.cpp
void count_instead_of_pairing(Unit& unit);  // counted_loops.cpp
void call_functions_directly(Unit& unit);   // direct_calls.cpp
void inline_functions(Unit& unit);          // inlining.cpp
void fold_constants(Unit& unit);            // constant_folding.cpp
void write_joined_lists(Unit& unit);        // joined_lists.cpp
void flatten_literals(Unit& unit);          // literal_text.cpp
void keep_constant_data(Unit& unit);        // constant_data.cpp
void read_growing_values_last(Unit& unit);  // late_reads.cpp
void reuse_assigned_places(Unit& unit);     // reused_places.cpp
void take_last_reads(Unit& unit);           // last_reads.cpp
void take_replaced_fields(Unit& unit);      // replaced_fields.cpp

}  // namespace sennit::compiler
