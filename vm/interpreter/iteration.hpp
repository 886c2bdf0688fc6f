// One turn of a `for` loop. Each function puts the next element in the loop's variable, or returns
// false. They stay in bounds whatever the registers hold.
#pragma once

#include <cmath>

#include "vm/bytecode/loops.hpp"
#include "vm/text/utf8.hpp"
#include "vm/values/heap.hpp"

namespace sennit::vm {

[[gnu::always_inline]] inline bool advance_range_loop(Heap& heap, Value* loop) {
    const double next = loop[RangeLoop::index].number() + 1;
    if (!(next < loop[RangeLoop::size].number())) return false;
    const double element = loop[RangeLoop::first].number() + loop[RangeLoop::step].number() * next;
    if (std::isnan(element)) [[unlikely]]
        return false;
    loop[RangeLoop::index] = Value::of_number(next);
    heap.store(loop[RangeLoop::variable], Value::of_number(element));
    return true;
}

// The rest are for an ItemLoop. Its offset holds an integer as its bits, which make a valid, if
// tiny, number.

[[gnu::always_inline]] inline bool advance_in_tuple(Heap& heap, Value* loop) {
    Tuple& tuple = loop[ItemLoop::list].tuple();
    const std::uint64_t at = loop[ItemLoop::offset].bits();
    if (at >= tuple.size) return false;
    if (at + prefetch_distance < tuple.size) tuple[at + prefetch_distance].prefetch();
    loop[ItemLoop::offset] = Value::from_bits(at + 1);
    heap.store(loop[ItemLoop::variable], retain(tuple[at]));
    return true;
}

[[gnu::always_inline]] inline bool advance_in_string(Heap& heap, Value* loop) {
    const String& string = loop[ItemLoop::list].string();
    const std::uint64_t at = loop[ItemLoop::offset].bits();
    if (at >= string.size || text::is_continuation(string.data[at])) return false;
    const char* next = string.data + at;
    const char32_t code = text::decode(next);
    loop[ItemLoop::offset] = Value::from_bits(static_cast<std::uint64_t>(next - string.data));
    heap.store(loop[ItemLoop::variable], Value::of_character(code));
    return true;
}

[[gnu::always_inline]] inline bool advance_in_range(Heap& heap, Value* loop) {
    const Range& range = loop[ItemLoop::list].range();
    const std::uint64_t at = loop[ItemLoop::offset].bits();
    if (at >= range.size) return false;
    loop[ItemLoop::offset] = Value::from_bits(at + 1);
    heap.store(loop[ItemLoop::variable], Value::of_number(range.at(at)));
    return true;
}

// For a PieceLoop: whether a piece starts at the offset `from`. After a final separator `split`
// gives one more, which is empty, and `lines` does not.
inline bool starts_a_piece(const String& whole, std::uint64_t from, bool is_split) {
    return from < whole.size ? !text::is_continuation(whole.data[from])
                             : is_split && from == whole.size;
}

}  // namespace sennit::vm
