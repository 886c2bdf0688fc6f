// For the fast paths that take a value apart into registers: the loops that would crowd the
// dispatch loop's own. Like those, they never throw and cost no steps.
#pragma once

#include <span>

#include "vm/values/shape.hpp"

namespace sennit::vm {

// These two store items of a tuple from `items` on, and give up the caller's reference to it.

// For an editable list or record, which hands on its own references to its last `count` items.
void scatter_dying(Heap& heap, Value owned, Value* items, std::size_t count) noexcept;
void scatter_shared(Heap& heap, Value owned, const Value* from, Value* items,
                    std::size_t count) noexcept;

// For a record of another shape than `wanted`. False unless it has just the same names.
bool try_scatter_by_name(Heap& heap, Value& source, bool takes, Shape& wanted,
                         std::span<Value> items) noexcept;

// `split separator whole`, if that has just so many pieces, and all is short. It may give false
// with some of them stored.
bool try_split(Heap& heap, Value separator, Value whole, std::span<Value> pieces) noexcept;

// One turn of a PieceLoop whose pieces are short, and end at a single byte.
enum class Turn { declined, finished, taken };
Turn try_next_piece(Heap& heap, Value* loop) noexcept;

}  // namespace sennit::vm
