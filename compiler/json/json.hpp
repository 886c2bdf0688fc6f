// JSON documents as values.
#pragma once

#include "grammar/source.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

// The value keeps no reference to `source`. Throws grammar::Failure for malformed JSON, and
// vm::Fault at the memory limit.
vm::Ref read_json(vm::Heap& heap, const grammar::Source& source);

}  // namespace sennit::compiler
