// Symbols, which also name the fields of records.
#pragma once

#include <string_view>

#include "vm/values/heap.hpp"

namespace sennit::vm {

Ref make_symbol(Heap& heap, std::string_view name);
// The symbol of this name if there is one, borrowed. If it is absent, no record has such a field.
Value find_symbol(Heap& heap, std::string_view name) noexcept;

// These two are for any value that is_symbol.

inline std::string_view symbol_name(Value symbol) {
    using namespace std::string_view_literals;
    if (symbol.is(Tag::symbol)) [[likely]]
        return symbol.string().view();
    return symbol.is_true() ? "true"sv : symbol.is_false() ? "false"sv : "null"sv;
}

// It differs from one heap to the next, so that data cannot choose names that collide.
inline std::uint32_t symbol_hash(Value symbol) {
    return symbol.is(Tag::symbol) ? symbol.string().hash
                                  : static_cast<std::uint32_t>(symbol.bits());
}

}  // namespace sennit::vm
