// The dispatch loop. Each instruction ends in its own indirect jump, which the processor predicts
// from the instructions that came before it.
#include "vm/interpreter/fast_control.hpp"

namespace sennit::vm {

// The size is that of the opcode list.
// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity)
[[gnu::flatten]] void dispatch(Machine& machine) {
#define SENNIT_LABEL(name, ...) &&op_##name,
    static const std::array<const void*, opcode_count> table = {SENNIT_OPCODES(SENNIT_LABEL)};
#undef SENNIT_LABEL

    const void* const* labels = table.data();
    asm("" : "+r"(labels));  // Keeps it in a register, rather than recomputed for each jump.

    Core core{machine, machine.pc, machine.registers, machine.out.cursor};
    goto* labels[read<Word>(core.pc)];

#define SENNIT_HANDLER(name, ...)                      \
    op_##name : if (Op::name == Op::halt) goto finish; \
    if (!fast<Op::name>(core)) [[unlikely]]            \
        goto general;                                  \
    goto* labels[read<Word>(core.pc)];
    SENNIT_OPCODES(SENNIT_HANDLER)
#undef SENNIT_HANDLER

general:
    machine.pc = core.pc;
    machine.registers = core.registers;
    machine.out.cursor = core.out;
    execute(machine);
    core.pc = machine.pc;
    core.registers = machine.registers;
    core.out = machine.out.cursor;
    goto* labels[read<Word>(core.pc)];

finish:
    machine.registers = core.registers;
    machine.out.cursor = core.out;
}

}  // namespace sennit::vm
