// The registers of a `for` loop. Each `advance` puts the next element in the loop's variable, or
// returns false. They stay in bounds whatever the registers hold.
#pragma once

#include <cmath>

#include "vm/text/utf8.hpp"
#include "vm/values/heap.hpp"

namespace sennit::vm {

struct RangeLoop {
    enum Register { first, size, step, index, variable };

    [[gnu::always_inline]] static bool advance(Heap& heap, Value* loop) {
        const double next = loop[index].number() + 1;
        if (!(next < loop[size].number())) return false;
        const double element = loop[first].number() + loop[step].number() * next;
        if (std::isnan(element)) [[unlikely]]
            return false;
        loop[index] = Value::of_number(next);
        heap.store(loop[variable], Value::of_number(element));
        return true;
    }
};

// `offset` holds an integer as its bits, which make a valid, if tiny, number.
struct ItemLoop {
    enum Register { list, offset, variable };

    [[gnu::always_inline]] static bool advance_tuple(Heap& heap, Value* loop) {
        Tuple& tuple = loop[list].tuple();
        const std::uint64_t at = loop[offset].bits();
        if (at >= tuple.size) return false;
        loop[offset] = Value::from_bits(at + 1);
        heap.store(loop[variable], retain(tuple[at]));
        return true;
    }

    [[gnu::always_inline]] static bool advance_string(Heap& heap, Value* loop) {
        const String& string = loop[list].string();
        const std::uint64_t at = loop[offset].bits();
        if (at >= string.size || text::is_continuation(string.data[at])) return false;
        const char* next = string.data + at;
        const char32_t code = text::decode(next);
        loop[offset] = Value::from_bits(static_cast<std::uint64_t>(next - string.data));
        heap.store(loop[variable], Value::of_character(code));
        return true;
    }

    [[gnu::always_inline]] static bool advance_range(Heap& heap, Value* loop) {
        const Range& range = loop[list].range();
        const std::uint64_t at = loop[offset].bits();
        if (at >= range.size) return false;
        loop[offset] = Value::from_bits(at + 1);
        heap.store(loop[variable], Value::of_number(range.at(at)));
        return true;
    }
};

}  // namespace sennit::vm
