// Records laid over each other, for --data, --merge and --set. New fields come after the old ones.
// The values are all of `vm`. Failures throw Exception.
#pragma once

#include <span>
#include <string>

#include "sennit/vm.hpp"

namespace sennit::compiler {

enum class MergeDepth { top, every };

// The record `base` with the fields of the record `over`. Either may be none. At MergeDepth::every,
// a field that is a record in both is merged in its turn.
Value merged(Vm& vm, const Value& base, const Value& over, MergeDepth depth);

// `root` with `value` at the end of a path of fields. What is missing or null on the way, `root`
// included, becomes a record. None if something else is in the way.
Value with_field(Vm& vm, const Value& root, std::span<const std::string> path, const Value& value);

}  // namespace sennit::compiler
