// The records that a host makes from names and Values.
#pragma once

#include <span>

#include "vm/api/session.hpp"

namespace sennit::vm {

// Throws a Fault for a name that is not UTF-8, or a Value that is not of this session.
Ref make_host_record(Session& session, std::span<const Vm::Field> fields);

}  // namespace sennit::vm
