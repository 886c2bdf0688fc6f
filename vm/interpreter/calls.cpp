// Calls of every kind of function, and the tasks of built-ins that make calls of their own.
//
// A call that is not a plain one gets a frame like any other, and is then driven a step at a time
// until it has a result or needs compiled code. That code runs in the same frame, and its return
// comes back here for as long as the frame has tasks.
#include <algorithm>

#include "vm/builtins/consuming.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/interpreter/machine.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/list.hpp"
#include "vm/values/record.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

std::uint32_t function_of(const FunctionNumbers& numbers, Value callee) {
    const Value function = callee.is(Tag::closure) ? callee.tuple()[0] : callee;
    if (!numbers.is_current(function)) fail_stale_function();
    return numbers.index_of(function);
}

[[noreturn]] void fail_not_function(Runtime& runtime, Value callee, Value argument) {
    const std::string_view builtin =
        argument.is(Tag::builtin) ? argument.builtin().name.view() : "";
    const char* hint =
        builtin == "and" || builtin == "or" ? "between two conditions, write `&&` or `||`"
        : callee.is(Tag::record) && argument.is(Tag::list)
            ? "a field is `r.name`, or `r.[symbol name]`"
            : "one value after another is a call; to join them, put `++`, `,` or `;` between";
    fail_with_hint(hint, "{} is not a function, so it cannot be applied to {}",
                   describe(runtime, callee), describe_kind(runtime, argument));
}

// The older `list[i]`.
Ref index_by_call(Runtime& runtime, Value list, Ref indices) {
    if (!indices->is_sequence() || (indices->is(Tag::string) && indices->string().size != 0)) {
        fail_not_function(runtime, list, *indices);
    }
    unpack_counted(runtime, indices.place());
    return index(runtime, list, indices->tuple().span());
}

}  // namespace

void fail_stale_function() {
    throw Fault{ErrorKind::usage, "the function comes from an earlier run of this Vm",
                "take it from the latest `evaluate`, or keep a Vm for calls"};
}

void Machine::drop_task() noexcept {
    const Task task = tasks_.back();
    tasks_.pop_back();
    for (const Value argument : task.arguments) heap.release(argument);
    heap.release(task.state);
}

Ref Machine::apply_builtin(const Builtin& builtin, Value* arguments) {
    if (builtin.resume == nullptr) return call_with_owned(*this, builtin, arguments);
    Task task;
    task.builtin = &builtin;
    task.depth = depth();
    task.tail_call = frame->tail_call;
    task.captures = out.open_captures();
    task.blocks = out.open_blocks();
    task.escape = out.escape();
    std::copy_n(arguments, builtin.arity, task.arguments.begin());
    tasks_.push_back(task);
    for (const Value argument : task.arguments) retain(argument);
    frame->mode |= Frame::has_tasks;
    return {};
}

// Makes the call in `step`, and leaves there what comes next. Returns false if that is compiled
// code.
bool Machine::apply(Step& step) {
    const Value callee = *step.function;
    if (callee.is(Tag::host_function)) {
        // Its exception is an error, not a reason to try the next case of a `match`.
        if (has_task()) tasks_.back().accepted = true;
        step.finish_with(callee.host_function().callable->call(*step.value));
    } else if (callee.is_primitive_function()) {
        return apply_primitive(step);
    } else if (callee.is_sequence()) {
        step.finish_with(index_by_call(*this, callee, {heap, step.value.take()}));
    } else {
        const Value inner = field_or_absent(heap, callee, "call");
        if (inner.is(Tag::absent)) fail_not_function(*this, callee, *step.value);
        step.function = share(heap, inner);
    }
    return true;
}

// The same for a built-in or a compiled function, which may already hold some of its arguments.
bool Machine::apply_primitive(Step& step) {
    Value callee = *step.function;
    std::span<const Value> held;
    if (callee.is(Tag::partial)) {
        held = callee.tuple().span().subspan(1);
        callee = callee.tuple()[0];
    }
    const bool native = callee.is(Tag::builtin);
    const std::size_t arity =
        native ? callee.builtin().arity : functions[function_of(function_numbers, callee)].arity;
    if (held.size() + 1 < arity) {
        if (native && held.empty() && callee.builtin().resume != nullptr) {
            const Value first = *step.value;
            callee.builtin().function(*this, callee.builtin(), &first);
        }
        budget.spend(held.size());
        Ref partial = allocate_tuple(heap, Tag::partial, held.size() + 2);
        Tuple& parts = partial->tuple();
        parts[parts.size++] = retain(callee);
        for (const Value argument : held) parts[parts.size++] = retain(argument);
        parts[parts.size++] = step.value.take();
        step.finish_with(std::move(partial));
        return true;
    }
    if (native) {
        OwnedArguments arguments(heap, held);
        arguments.add(std::move(step.value));
        step.finish_with(apply_builtin(callee.builtin(), arguments.data()));
        return true;
    }
    enter(function_of(function_numbers, callee), false);
    Value* parameter = registers;
    heap.store(*parameter++, retain(callee));
    for (const Value argument : held) heap.store(*parameter++, retain(argument));
    heap.store(*parameter, step.value.take());
    return false;
}

// Returns false once there are instructions to run: a callee's, or the caller's.
bool Machine::advance(Step& step) {
    if (step.is_call) {
        budget.spend();
        return apply(step);
    }
    if (has_task()) {
        Task& task = tasks_.back();
        task.accepted = false;
        frame->tail_call = task.tail_call;
        step = task.builtin->resume(*this, task, std::move(step.value));
        ++task.calls;
        if (!step.is_call) drop_task();
        return true;
    }
    if ((frame->mode & Frame::writes_result) != 0) {
        if (step.value->is_primitive_function()) check_written_result(*step.value);
        emit_string(*this, *step.value);
    } else {
        heap.store(registers[0], step.value.take());
    }
    pop_frame();
    return false;
}

void Machine::drive(Step step) {
    for (;;) {
        try {
            while (advance(step)) {
            }
            return;
        } catch (const Fault& fault) {
            if (fault.kind != ErrorKind::runtime || fault.is_warning || !unwind_to_retry()) throw;
            step = Step::finish(Value::absent());
        }
    }
}

void Machine::call(Ref function, Ref argument) {
    current = nullptr;
    drive(Step::call(std::move(function), std::move(argument)));
}

void Machine::return_value(Ref result) {
    if (has_task()) current = nullptr;
    drive(Step::finish(std::move(result)));
}

// A function that makes a tail call has accepted its argument. A `match` that chose it is done, so
// it leaves now, and recursion through `match` takes no memory.
void Machine::begin_tail_call(const char* instruction) {
    while (has_task() && tasks_.back().recovery == Recovery::retry) drop_task();
    if (has_task()) {
        tasks_.back().accepted = true;
    } else {
        frame->mode &= ~std::uint32_t{Frame::has_tasks};
    }
    frame->tail_call = instruction;
}

// After a rejection: drops the tasks above the `match` that takes it, if one does.
bool Machine::unwind_to_retry() {
    for (std::size_t kept = tasks_.size(); kept != 0; --kept) {
        const Task& task = tasks_[kept - 1];
        if (task.depth != depth() || task.accepted) break;
        if (task.recovery == Recovery::retry) {
            while (tasks_.size() > kept) drop_task();
            out.unwind(task.captures, task.blocks);
            return true;
        }
        if (task.recovery != Recovery::forward) break;
    }
    return false;
}

bool Machine::try_next_case() {
    if (!unwind_to_retry()) return false;
    return_value(Value::absent());
    return true;
}

// After an error: returns to the innermost `assert_error`, if there is one.
[[gnu::cold]] bool Machine::unwind_to_report(const Fault& fault) {
    if (fault.kind != ErrorKind::runtime || fault.is_warning) return false;
    std::size_t kept = tasks_.size();
    while (kept != 0 && tasks_[kept - 1].recovery != Recovery::report) --kept;
    if (kept == 0) return false;
    while (tasks_.size() > kept) drop_task();
    Task& task = tasks_.back();
    task.failed = true;
    while (depth() > task.depth) pop_frame();
    clear_registers(0, registers_left());
    out.unwind(task.captures, task.blocks);
    out.set_escape(task.escape);
    // An instruction hands over the message, since the assertion may fail in its turn.
    registers[0] = make_string(heap, fault.message).take();
    pc = reinterpret_cast<const char*>(return_first_register.data());
    return true;
}

}  // namespace sennit::vm
