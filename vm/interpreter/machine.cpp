// The machine's memory, and the start and end of a run.
#include "vm/interpreter/machine.hpp"

#include <algorithm>

#include "vm/bytecode/opcodes.hpp"

namespace sennit::vm {
namespace {

constexpr Op halt = Op::halt;

}  // namespace

[[gnu::cold]] Machine::Machine(const Image& program)
    : Runtime(static_cast<text::Escape>(program.header.escape), program.header.strict != 0),
      image(program),
      text(program.text.data()),
      code(program.code.address(0)),
      functions(program.functions),
      shortcuts(program.shortcuts.data()),
      function_numbers(program.functions.size()),
      frames(heap),
      stack_(heap),
      tables_(heap),
      tasks_(heap) {
    bytecode = program.bytes();
    out.set_rules(static_cast<text::Tracking>(program.header.tracking),
                  program.header.version == 1);
}

[[gnu::cold]] Machine::~Machine() {
    reset();
    for (Value& slot : tables_) heap.store(slot, Value());
}

Signature Machine::compiled_signature(Value function) const {
    const FunctionRow row = image.functions[function_numbers.index_in_any_run(function)];
    return {image.text_of(row.name), row.arity};
}

[[gnu::cold]] void Machine::allocate_tables() {
    const Header& header = image.header;
    tables_.resize(1 + image.inputs.size() + image.literals.size() + header.globals +
                   header.constants + image.shapes.size() +
                   sizeof(FieldCache) / sizeof(Value) * image.fields.size());
    std::fill(tables_.begin(), tables_.end(), Value::absent());
    inputs = tables_.begin();
    input_count = image.inputs.size();
    globals = inputs + image.inputs.size() + image.literals.size();
    global_sources = reinterpret_cast<const char*>(globals) - source_scale;
    constants = globals + header.globals;
    shapes = constants + header.constants;
    fields = reinterpret_cast<FieldCache*>(shapes + image.shapes.size());
}

[[gnu::cold]] void Machine::reset() noexcept {
    while (!tasks_.empty()) drop_task();
    for (Value& slot : stack_) heap.store(slot, Value());
    if (inputs != nullptr) {
        for (const std::span made :
             {std::span(inputs + input_count, globals), std::span(constants, tables_.end())}) {
            for (Value& slot : made) heap.store(slot, Value::absent());
        }
    }
    stack_.discard();
    frames.discard();
    tasks_.discard();
    out.discard();
    registers = stack_end = nullptr;
    frame = last_frame = nullptr;
    current = nullptr;
}

void Machine::grow_stack(std::size_t count) {
    const auto first = static_cast<std::size_t>(registers - stack_.begin());
    stack_.reserve(first + count);
    stack_.resize(stack_.capacity());
    registers = stack_.begin() + first;
    stack_end = stack_.end();
}

void Machine::grow_frames() {
    const std::size_t calls = depth();
    // The program itself is not a call.
    if (calls > max_depth_) fail_limit("depth", "call depth", max_depth_, "nested calls");
    frames.reserve(calls + 2);
    frame = frames.begin() + calls;
    last_frame = frames.begin() + std::min<std::uint64_t>(frames.capacity() - 2, max_depth_) + 1;
}

void Machine::begin_run(Frame::Mode mode) {
    current = nullptr;
    pc = reinterpret_cast<const char*>(&halt);
    push_frame(0, mode);
}

Ref Machine::finish_run() {
    for (;;) {
        try {
            (image.other_loop != nullptr ? image.other_loop : dispatch)(*this);
            break;
        } catch (const Fault& fault) {
            if (!unwind_to_report(fault)) throw;
        }
    }
    current = nullptr;
    return {heap, std::exchange(registers[0], Value())};
}

Ref Machine::run(Frame::Mode mode) {
    begin_run(mode);
    enter(0, false);
    return finish_run();
}

// The call is made by an instruction, as any other, so that errors are handled in one place.
Ref Machine::run(Value function, Value argument) {
    static constexpr std::array<Word, 3> tail_call = {static_cast<Word>(Op::tail_call), 0, 2};
    begin_run(Frame::gives_value);
    reserve_registers(2);
    heap.store(registers[0], retain(function));
    heap.store(registers[1], retain(argument));
    pc = reinterpret_cast<const char*>(tail_call.data());
    return finish_run();
}

}  // namespace sennit::vm
