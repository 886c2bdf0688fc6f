// The work of the instructions that build and change lists, records and closures.
#pragma once

#include "vm/interpreter/machine.hpp"

namespace sennit::vm {

// Temporaries are not cleared as they die, so one may still share a value that is about to be
// changed. Clearing them costs less than the copy that it may save.
void release_dead(Machine& m, Value changing, std::size_t first_dead);

// A tuple of `head`, unless it is a list, and then the values taken from `items`.
Ref gather(Machine& m, Tag tag, Ref head, Value* items, std::size_t count);
void end_list(Machine& m, Value& list);
Ref spread(Machine& m, Value collection);
Ref record_of_pairs(Machine& m, Value list);
// Whether it is a record whose fields are all in the shape `allowed`.
bool has_no_other_fields(Machine& m, Value record, Value allowed);

}  // namespace sennit::vm
