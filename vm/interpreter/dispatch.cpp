// The dispatch loop. Where the compiler has computed goto, each instruction ends in its own
// indirect jump, which the processor predicts from the instructions that came before it.
#include "vm/interpreter/fast_calls.hpp"
#include "vm/interpreter/fast_collections.hpp"
#include "vm/interpreter/fast_conditions.hpp"
#include "vm/interpreter/fast_loops.hpp"
#include "vm/interpreter/fast_places.hpp"

namespace sennit::vm {

#ifdef SENNIT_COMPUTED_GOTO

// The size is that of the opcode list.
// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity)
[[gnu::flatten]] void dispatch(Machine& machine) {
#define SENNIT_LABEL(name, ...) &&op_##name,
    static const std::array<const void*, opcode_count> table = {SENNIT_OPCODES(SENNIT_LABEL)};
#undef SENNIT_LABEL

    const void* const* labels = table.data();
    Core core{machine, machine.pc, machine.registers, machine.out.cursor};
    goto* labels[read<Word>(core.pc)];

#define SENNIT_HANDLER(name, ...)                                         \
    op_##name : if (Op::name == Op::halt) goto finish;                    \
    if (!fast<Op::name>(core)) [[unlikely]]                               \
        core.execute<Op::name>();                                         \
    system::hold_in_registers(core.pc, core.registers, core.out, labels); \
    goto* labels[read<Word>(core.pc)];
    SENNIT_OPCODES(SENNIT_HANDLER)
#undef SENNIT_HANDLER

finish:
    machine.registers = core.registers;
    machine.out.cursor = core.out;
}

#else

// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity)
[[gnu::flatten]] void dispatch(Machine& machine) {
    Core core{machine, machine.pc, machine.registers, machine.out.cursor};
    for (bool halted = false; !halted;) {
        switch (opcode_at(core.pc)) {
#define SENNIT_CASE(name, ...)                                          \
    case Op::name:                                                      \
        halted = Op::name == Op::halt;                                  \
        if (!halted && !fast<Op::name>(core)) core.execute<Op::name>(); \
        break;
            SENNIT_OPCODES(SENNIT_CASE)
#undef SENNIT_CASE
        }
    }
    machine.registers = core.registers;
    machine.out.cursor = core.out;
}

#endif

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
