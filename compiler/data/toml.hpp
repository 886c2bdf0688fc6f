// A TOML document as a record.
#pragma once

#include "grammar/source.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

vm::Ref read_toml(vm::Heap& heap, const grammar::Source& source);

}  // namespace sennit::compiler
