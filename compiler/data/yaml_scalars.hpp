// What YAML's scalars and tags mean: the core schema of YAML 1.2.
#pragma once

#include "compiler/data/yaml_events.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

// These throw grammar::Failure.

vm::Ref yaml_scalar(vm::Heap& heap, const grammar::Source& source, const YamlEvent& scalar);
// Refuses a tag that would change the meaning of a list or a record.
void check_collection_tag(const grammar::Source& source, const YamlEvent& start);

}  // namespace sennit::compiler
