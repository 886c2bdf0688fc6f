// What an instruction's index into one of the program's tables stands for. Values are borrowed.
#pragma once

#include "vm/interpreter/machine.hpp"

namespace sennit::vm {

// Fails if it was not supplied.
Value load_input(Machine& m, Word index);
Ref load_symbol(Machine& m, std::string_view name);
// The string of a text in the bytecode.
Ref load_text(Machine& m, std::string_view text, bool trusted);
// Fails if this run has not stored it.
Value load_global(Machine& m, Word index);
// For a source whose value is absent: makes the literal, or fails for the global.
[[gnu::cold]] Value load_source(Machine& m, Source source);
Value load_shape(Machine& m, Word index);

// The symbol of a field's name.
Value load_field_name(Machine& m, Word field);
// For a record that is not of the cache's shape: where it keeps the field. Null if it has none, or
// the name is not yet loaded.
Value* search_for_field(Heap& heap, Value record, FieldCache& cache) noexcept;
// The first gives absent where the second fails.
Value find_field(Machine& m, Value record, Word field);
Value get_field(Machine& m, Value record, Word field);

}  // namespace sennit::vm
