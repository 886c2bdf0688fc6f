// The dispatch loop. Each instruction ends in its own indirect jump, which the processor predicts
// from the instructions that came before it.
#include "vm/interpreter/fast_calls.hpp"
#include "vm/interpreter/fast_collections.hpp"
#include "vm/interpreter/fast_conditions.hpp"
#include "vm/interpreter/fast_loops.hpp"
#include "vm/interpreter/fast_places.hpp"

namespace sennit::vm {

// Left to itself in so large a function, GCC keeps the machine's registers on the stack. This holds
// the state between instructions in registers that calls preserve.
SENNIT_INLINE void hold_in_registers(Core& core, const void* const*& labels) {
#if defined(__x86_64__) && !defined(__clang__)
    register const char* pc asm("rbx") = core.pc;
    register Value* registers asm("r14") = core.registers;
    register char* out asm("r13") = core.out;
    register const void* const* table asm("r12") = labels;
    asm("" : "+r"(pc), "+r"(registers), "+r"(out), "+r"(table));
    core.pc = pc;
    core.registers = registers;
    core.out = out;
    labels = table;
#else
    asm("" : "+r"(core.pc), "+r"(labels));
#endif
}

// The size is that of the opcode list.
// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity)
[[gnu::flatten]] void dispatch(Machine& machine) {
#define SENNIT_LABEL(name, ...) &&op_##name,
    static const std::array<const void*, opcode_count> table = {SENNIT_OPCODES(SENNIT_LABEL)};
#undef SENNIT_LABEL

    const void* const* labels = table.data();
    Core core{machine, machine.pc, machine.registers, machine.out.cursor};
    goto* labels[read<Word>(core.pc)];

#define SENNIT_HANDLER(name, ...)                      \
    op_##name : if (Op::name == Op::halt) goto finish; \
    if (!fast<Op::name>(core)) [[unlikely]]            \
        core.execute<Op::name>();                      \
    hold_in_registers(core, labels);                   \
    goto* labels[read<Word>(core.pc)];
    SENNIT_OPCODES(SENNIT_HANDLER)
#undef SENNIT_HANDLER

finish:
    machine.registers = core.registers;
    machine.out.cursor = core.out;
}

void execute_all(Machine& machine) {
    for (;;) {
        switch (opcode_at(machine.pc)) {
#define SENNIT_CASE(name, ...)            \
    case Op::name:                        \
        if (Op::name == Op::halt) return; \
        execute<Op::name>(machine);       \
        break;
            SENNIT_OPCODES(SENNIT_CASE)
#undef SENNIT_CASE
        }
    }
}

}  // namespace sennit::vm
