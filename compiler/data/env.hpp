// A .env file as a record of strings.
#pragma once

#include "grammar/source.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

vm::Ref read_env(vm::Heap& heap, const grammar::Source& source);

}  // namespace sennit::compiler
