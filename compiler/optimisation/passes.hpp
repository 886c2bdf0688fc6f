// The passes. Each is alone in the file named beside it, which opens with an example.
#pragma once

#include "compiler/terms/usage.hpp"

namespace sennit::compiler {

void assign_transformed_variables(Unit& unit, const Usage& usage);  // transforms.cpp
void ask_before_yielding(Unit& unit, const Usage& usage);           // yielding_calls.cpp
void call_builtins_directly(Unit& unit, const Usage& usage);        // builtin_calls.cpp
void make_loops_of_maps(Unit& unit, const Usage& usage);            // list_loops.cpp
void count_instead_of_pairing(Unit& unit, const Usage& usage);      // counted_loops.cpp
void call_functions_directly(Unit& unit, const Usage& usage);       // direct_calls.cpp
void inline_functions(Unit& unit, const Usage& usage);              // inlining.cpp
void fold_constants(Unit& unit, const Usage& usage);                // constant_folding.cpp
void write_joined_lists(Unit& unit, const Usage& usage);            // joined_lists.cpp
void flatten_literals(Unit& unit, const Usage& usage);              // literal_text.cpp
void keep_constant_data(Unit& unit, const Usage& usage);            // constant_data.cpp
void read_growing_values_last(Unit& unit, const Usage& usage);      // late_reads.cpp
void reuse_assigned_places(Unit& unit, const Usage& usage);         // reused_places.cpp
void take_last_reads(Unit& unit, const Usage& usage);               // last_reads.cpp
void take_replaced_fields(Unit& unit, const Usage& usage);          // replaced_fields.cpp

}  // namespace sennit::compiler
