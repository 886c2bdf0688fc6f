// What the fast paths share.
//
// An instruction has two halves. Its *general version*, in general_*.cpp, is what it means: it
// takes any operands, obeys every limit, and has the wording of each error. Its *fast path*, in
// fast_*.hpp, does only the common case, inlined into the dispatch loop, where the cursor, the
// registers and the program counter stay in the processor's registers.
//
// A fast path either does the whole instruction and returns true, or changes nothing and returns
// false, which leaves the instruction to the general version. For `add`, the fast path adds the two
// operands as doubles, and gives up if the sum is NaN. The general version then finds out whether
// that was a list to broadcast over, a string to complain of, or `inf - inf`. So no fast path
// throws, asks the system for memory or records its position, and any may be left out: the tests
// run every case without them too.
#pragma once

#include <cmath>
#include <cstring>

#include "vm/interpreter/general.hpp"
#include "vm/system/hints.hpp"

#define SENNIT_INLINE [[gnu::always_inline]] inline

namespace sennit::vm {

// What a fast path returns to give up. Being cold, it keeps the usual case in a straight line.
[[gnu::cold]] SENNIT_INLINE bool declined() {
    return false;
}

// For what a helper gives where it might have given null, so that its caller's test is dropped.
template <class T>
SENNIT_INLINE T* never_null(T* pointer) {
    system::assume(pointer != nullptr);
    return pointer;
}

// The part of the machine that lives in processor registers. Its address must not escape.
struct Core {
    Machine& m;
    const char* pc;
    Value* registers;
    char* out;

    // Bind these without `const`, or GCC keeps a copy of them in memory.
    template <Op op>
    SENNIT_INLINE auto operands() const {
        return decode<op>(pc, registers, m);
    }
    // The first operand alone. Reading it again after a call is cheaper than keeping it.
    template <Op op>
    SENNIT_INLINE Value& result() const {
        return operand<op, 0>(pc, registers, m);
    }
    // Runs the instruction's general version.
    template <Op op>
    SENNIT_INLINE void execute() {
        m.pc = pc;
        m.registers = registers;
        m.out.cursor = out;
        vm::execute<op>(m);
        pc = m.pc;
        registers = m.registers;
        out = m.out.cursor;
    }
    template <Op op>
    SENNIT_INLINE bool next() {
        pc += size_of_instruction<op>;
        return true;
    }
    // An instruction's target is its last operand. Reading it only now leaves a register free.
    template <Op op>
    SENNIT_INLINE bool jump() {
        pc = operand<op, layout_of(op).count - 1>(pc, registers, m);
        return true;
    }
    template <Op op>
    SENNIT_INLINE bool branch(bool taken) {
        if (!taken) return next<op>();
        // As a conditional move, every later fetch would wait for the test.
        system::keep_branch();
        return jump<op>();
    }
    template <Op op>
    SENNIT_INLINE bool give(Value& result, Value owned) {
        m.heap.store(result, owned);
        return next<op>();
    }
    // For a value that a table holds once it is known.
    template <Op op>
    SENNIT_INLINE bool give_if_present(Value& result, const Value& borrowed) {
        if (borrowed.is(Tag::absent)) return declined();
        return give<op>(result, retain(borrowed));
    }
    // An operand that is no number, like an undefined result, gives NaN.
    template <Op op>
    SENNIT_INLINE bool give_number(Value& result, double number) {
        if (std::isnan(number)) return declined();
        return give<op>(result, Value::of_number(number));
    }
    static constexpr bool is_few(std::size_t registers) {
        return registers < Machine::registers_per_step;
    }
    SENNIT_INLINE void clear(std::int64_t first, std::int64_t end) const {
        while (--end >= first) {
            if (holds_object(registers[end])) [[unlikely]]
                m.heap.store(registers[end], Value());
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
    return declined();
}

#define SENNIT_FAST(name) \
    template <>           \
    SENNIT_INLINE bool fast<Op::name>(Core & core)

}  // namespace sennit::vm
