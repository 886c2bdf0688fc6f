// What the fast paths share. Those are the common cases of the common instructions, inlined into
// the dispatch loop.
//
// A fast path either does the whole instruction and returns true, or changes nothing and returns
// false, which leaves the instruction to instructions.cpp. So none throws, allocates from the
// system or needs to record its position.
#pragma once

#include <cmath>
#include <cstring>

#include "vm/interpreter/instruction.hpp"
#include "vm/interpreter/machine.hpp"

#define SENNIT_INLINE [[gnu::always_inline]] inline

namespace sennit::vm {

// The part of the machine that lives in processor registers. Its address must not escape.
struct Core {
    Machine& m;
    const char* pc;
    Value* registers;
    char* out;

    // Bind these without `const`, or GCC keeps a copy of them in memory.
    template <Op op>
    SENNIT_INLINE auto operands() const {
        return decode<op>(pc, registers, m.text);
    }
    template <Op op>
    SENNIT_INLINE bool next() {
        pc += size_of_instruction<op>;
        return true;
    }
    template <Op op>
    SENNIT_INLINE bool branch(bool taken, const char* target) {
        if (!taken) return next<op>();
        // Keeps this a branch. As a conditional move, every later fetch would wait for the test.
        asm volatile("");
        pc = target;
        return true;
    }
    template <Op op>
    SENNIT_INLINE bool give(Value& result, Value owned) {
        m.heap.store(result, owned);
        return next<op>();
    }
    // For a value that a table holds once it is known.
    template <Op op>
    SENNIT_INLINE bool give_if_present(Value& result, Value borrowed) {
        return !borrowed.is(Tag::absent) && give<op>(result, retain(borrowed));
    }
    // An operand that is no number, like an undefined result, gives NaN.
    template <Op op>
    SENNIT_INLINE bool give_number(Value& result, double number) {
        return !std::isnan(number) && give<op>(result, Value::of_number(number));
    }
    static constexpr bool is_few(std::size_t registers) {
        return registers < Machine::registers_per_step;
    }
    SENNIT_INLINE void clear(std::size_t first, std::size_t end) const {
        for (Value* reg = registers + first; reg < registers + end; ++reg) {
            if (reg->is_object()) m.heap.store(*reg, Value());
        }
    }
    // For Output::slack bytes, and so many more.
    [[nodiscard]] SENNIT_INLINE bool has_room() const { return out <= m.out.limit; }
    [[nodiscard]] SENNIT_INLINE bool has_room(std::size_t more) const {
        return m.out.limit - out >= static_cast<std::ptrdiff_t>(more);
    }
};

template <Op op>
SENNIT_INLINE bool fast(Core& /*core*/) {
    return false;
}

#define SENNIT_FAST(name) \
    template <>           \
    SENNIT_INLINE bool fast<Op::name>(Core & core)

}  // namespace sennit::vm
