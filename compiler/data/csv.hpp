// A whole table as a list of records of strings.
#pragma once

#include "grammar/source.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

// They differ only in the separator that they assume where the file shows none.
vm::Ref read_csv(vm::Heap& heap, const grammar::Source& source);
vm::Ref read_tsv(vm::Heap& heap, const grammar::Source& source);

}  // namespace sennit::compiler
