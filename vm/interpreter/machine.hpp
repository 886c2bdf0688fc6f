// The state of the interpreter.
#pragma once

#include <array>
#include <cstdint>

#include "sennit/error.hpp"
#include "vm/builtins/task.hpp"
#include "vm/bytecode/image.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/bytecode/verifier.hpp"
#include "vm/interpreter/function_numbers.hpp"
#include "vm/interpreter/warnings.hpp"
#include "vm/operations/runtime.hpp"
#include "vm/values/buffer.hpp"

namespace sennit::vm {

// A callee's registers start within its caller's. Register 0 holds the closure, and then the
// result; the parameters follow it.
struct Frame {
    enum Mode : std::uint32_t {
        gives_value = 0,
        writes_result = 1,
        // Added to either while Tasks await the result, which is then needed as a value.
        has_tasks = 2,
    };

    const char* return_to = nullptr;
    const char* tail_call = nullptr;  // The instruction that last replaced the callee, for errors.
    std::uint32_t distance = 0;       // Registers from the caller's first to the callee's.
    std::uint32_t mode = gives_value;
};

// What a place in the code knows of the field that it uses. Each is counted, and starts as absent.
struct FieldCache {
    // Holding a larger shape would keep a record that is used as a map from growing in place.
    static constexpr std::size_t largest_shape = 64;

    Value shape;  // One that has the field in `slot`.
    Value slot;   // Where it was last found, as bits. Records of other shapes often agree.
    Value name;   // A symbol, once the place has run.
};

class Machine final : public Runtime {
  public:
    explicit Machine(const Image& program);
    Machine(const Machine&) = delete;
    Machine& operator=(const Machine&) = delete;
    ~Machine() override;

    [[nodiscard]] Signature compiled_signature(Value function) const override;
    [[nodiscard]] bool wants_warning() const override;
    void warn(Fault warning) override;
    // For a value that the running instruction inserts as text. See warnings.cpp.
    void check_inserted(Value value) {
        if (value.tag() >= Tag::builtin && !value.is(Tag::string)) check_inserted_object(value);
    }

    // Allocates the tables below. Needed once, before they are used.
    void prepare() {
        if (inputs == nullptr) allocate_tables();
    }
    void clear_globals() noexcept {
        for (Word i = 0; i < image.header.globals; ++i) heap.store(globals[i], Value::absent());
    }
    // Between runs.
    void set_max_depth(std::uint64_t calls) {
        max_depth_ = calls;
        last_frame = frame;
    }
    // Releases all that a run holds but inputs and globals, and the memory of stacks and output.
    void reset() noexcept;

    // Runs the program, and returns its value unless told to write it.
    Ref run(Frame::Mode mode);
    Ref run(Value function, Value argument);

    // These are for the instructions. See calls.cpp.
    void push_frame(std::size_t distance, Frame::Mode mode) {
        if (frame == last_frame) [[unlikely]]
            grow_frames();
        *++frame = {pc, nullptr, static_cast<std::uint32_t>(distance), mode};
        registers += distance;
    }
    void pop_frame() {
        pc = frame->return_to;
        registers -= frame->distance;
        --frame;
    }
    void reserve_registers(std::size_t count) {
        if (count > registers_left()) [[unlikely]]
            grow_stack(count);
    }
    void enter(std::uint32_t function, bool direct) {
        const FunctionRow row = functions[function];
        reserve_registers(row.registers);
        pc = code + (direct ? row.direct_entry : row.entry) * sizeof(Word);
    }
    void call(Ref function, Ref argument);
    void begin_tail_call(const char* instruction);
    void return_value(Ref result);
    // The task that awaits the result of the innermost call, or null.
    [[nodiscard]] Task* waiting_task() const { return has_task() ? &tasks_.back() : nullptr; }
    // Moves on to the next case of a `match`, or returns false if there is none to try.
    bool try_next_case();

    // An instruction that touches many registers costs steps, or a few bytes could take for ever.
    static constexpr std::size_t registers_per_step = 64;
    void spend_on_registers(std::size_t count) { budget.spend(count / registers_per_step); }
    void clear_registers(std::size_t first, std::size_t end) {
        spend_on_registers(end - std::min(first, end));
        for (; first < end; ++first) heap.store(registers[first], Value());
    }
    [[nodiscard]] std::size_t registers_left() const {
        return static_cast<std::size_t>(stack_end - registers);
    }
    [[nodiscard]] std::size_t depth() const {
        return static_cast<std::size_t>(frame - frames.begin());
    }

    const Image& image;
    // Copies from the image, one load nearer.
    const char* text;
    const char* code;
    Table<FunctionRow> functions;
    const Shortcuts* shortcuts;
    FunctionNumbers function_numbers;

    const char* pc = nullptr;       // The next instruction.
    const char* current = nullptr;  // The one that an error is reported at, or null for the call.
    Value* registers = nullptr;     // In `stack`, every slot of which holds a valid value.
    Value* stack_end = nullptr;
    Frame* frame = nullptr;       // In `frames`. The first of those is no call's.
    Frame* last_frame = nullptr;  // The deepest that needs neither memory nor a depth check.
    Value* inputs = nullptr;
    std::size_t input_count = 0;  // 0 until `prepare`.
    Value* globals = nullptr;     // The literals lie just before these, last first. See Source.
    // From here, a Source's whole word times source_scale leads to its global or literal.
    static constexpr std::ptrdiff_t source_scale = sizeof(Value) / 2;
    const char* global_sources = nullptr;
    Value* constants = nullptr;
    Value* shapes = nullptr;
    FieldCache* fields = nullptr;
    Buffer<Frame> frames;
    RunWarnings warnings;

  private:
    void check_inserted_object(Value value);
    void check_written_result(Value function);
    void allocate_tables();
    void grow_frames();
    void grow_stack(std::size_t count);
    void begin_run(Frame::Mode mode);
    Ref finish_run();
    void drive(Step step);
    bool advance(Step& step);
    bool apply(Step& step);
    bool apply_primitive(Step& step);
    Ref apply_builtin(const Builtin& builtin, Value* arguments);
    [[nodiscard]] bool has_task() const {
        return !tasks_.empty() && tasks_.back().depth == depth();
    }
    void drop_task() noexcept;
    bool unwind_to_retry();
    bool unwind_to_report(const Fault& fault);

    std::uint64_t max_depth_ = 0;
    Buffer<Value> stack_;
    Buffer<Value> tables_;
    Buffer<Task> tasks_;
};

// The compiler never writes code that fails this, but the verifier does not follow types.
inline void require_sound(bool condition) {
    if (!condition) fail_unsound("an operand has the wrong type");
}

// Code that is in no file, and returns the value in register 0.
inline constexpr std::array<Word, 3> return_first_register = {static_cast<Word>(Op::return_value),
                                                              0, 1};

// Runs instructions until the outermost call returns. See dispatch.cpp.
void dispatch(Machine& machine);
// Does what `dispatch` does, with no fast paths.
void execute_all(Machine& machine);

// The fault with its position and the calls that led to it. Stores that position in `place`, if
// given one. See trace.cpp.
Error explain(const Machine& machine, Fault fault, Place* place = nullptr);

}  // namespace sennit::vm
