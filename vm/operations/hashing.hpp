// Hashing any value.
#pragma once

#include <cstdint>

#include "vm/operations/runtime.hpp"

namespace sennit::vm {

// The same for any two values that are `equal`, however each is stored. It differs from one heap
// to the next, so that data cannot choose values that collide.
std::uint64_t hash_of(Runtime& runtime, Value value);

}  // namespace sennit::vm
