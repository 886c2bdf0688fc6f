// Symbols, which also name the fields of records.
#pragma once

#include <string_view>

#include "vm/values/heap.hpp"

namespace sennit::vm {

Ref make_symbol(Heap& heap, std::string_view name);

// For any value that is_symbol.
std::string_view symbol_name(Value symbol);

}  // namespace sennit::vm
