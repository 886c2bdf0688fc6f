// A YAML document as a value, or several as a list.
#pragma once

#include "grammar/source.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

vm::Ref read_yaml(vm::Heap& heap, const grammar::Source& source);

}  // namespace sennit::compiler
