// The passes. Each is alone in the file named beside it, which opens with an example.
#pragma once

#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

void call_builtins_directly(Unit& unit);   // builtin_calls.cpp
void make_loops_of_maps(Unit& unit);       // list_loops.cpp
void call_functions_directly(Unit& unit);  // direct_calls.cpp
void fold_constants(Unit& unit);           // constant_folding.cpp
void flatten_literals(Unit& unit);         // literal_text.cpp
void keep_constant_data(Unit& unit);       // constant_data.cpp
void update_in_place(Unit& unit);          // in_place_updates.cpp
void take_last_reads(Unit& unit);          // last_reads.cpp

}  // namespace sennit::compiler
