// Fast paths for calls and returns. See core.hpp.
#pragma once

#include "vm/interpreter/fast_text.hpp"
#include "vm/text/view.hpp"

namespace sennit::vm {

// The parts of a FunctionRow that a call needs. Reading just these keeps them out of memory.
struct Callee {
    Word entry = 0;
    Word registers = 0;
    Word arity = 0;  // 0 for a value that is no compiled function.
};

SENNIT_INLINE Callee callee_at(const Core& core, Word function, bool unpacked) {
    const char* row = core.m.functions.address(function);
    return {read<Word>(row + (unpacked ? offsetof(FunctionRow, direct_entry)
                                       : offsetof(FunctionRow, entry))),
            read<Word>(row + offsetof(FunctionRow, registers)),
            read<Word>(row + offsetof(FunctionRow, arity))};
}

SENNIT_INLINE Callee callee_in(const Core& core, Value function) {
    if (function.is(Tag::closure)) function = *function.tuple().storage();
    const FunctionNumbers& numbers = core.m.function_numbers;
    if (!numbers.is_current(function)) return {};
    return callee_at(core, numbers.index_of(function), false);
}

SENNIT_INLINE bool has_registers(const Core& core, const Value* window, Callee callee) {
    const auto address = [](const Value* place) { return reinterpret_cast<std::uintptr_t>(place); };
    return address(window) + std::uint64_t{callee.registers} * sizeof(Value) <=
           address(core.m.stack_end);
}

template <Op op>
SENNIT_INLINE bool enter(Core& core, Value* window, Callee callee, bool writes) {
    Machine& m = core.m;
    if (m.frame == m.last_frame || !has_registers(core, window, callee) || !m.budget.try_step())
        return declined();
    *++m.frame = {core.pc + size_of_instruction<op>, nullptr,
                  static_cast<std::uint32_t>(window - core.registers),
                  writes ? Frame::writes_result : Frame::gives_value};
    core.registers = window;
    core.pc = m.code + callee.entry * sizeof(Word);
    return true;
}

SENNIT_FAST(call_function) {
    auto [closure, function, unpacked, writes] = core.operands<Op::call_function>();
    return enter<Op::call_function>(core, &closure, callee_at(core, function, unpacked), writes);
}

SENNIT_FAST(strcat_call) {
    auto [prefix, closure, function, unpacked] = core.operands<Op::strcat_call>();
    if (!core.has_room()) return declined();
    char* const end = text::copy_brief(prefix, core.out);
    if (!enter<Op::strcat_call>(core, &closure, callee_at(core, function, unpacked), true))
        return declined();
    core.out = end;
    return true;
}

// `f a`, where `f` is compiled and takes more arguments.
SENNIT_INLINE bool make_partial(Core& core, Value* window) {
    const Tuple* partial = try_gather(core, 0, window, 2);
    if (partial == nullptr) return declined();
    return core.give<Op::call>(window[0], Value::of_pointer(Tag::partial, partial));
}

// `g b`, where `g` is `f a`, and `f` is compiled and takes no more.
SENNIT_INLINE bool call_partial(Core& core, Value* window, bool writes) {
    const Value partial = window[0];
    const std::span<const Value> parts = partial.tuple().span();
    const Callee callee = callee_in(core, parts[0]);
    if (callee.arity != parts.size() || !Core::is_few(callee.arity) ||
        !enter<Op::call>(core, window, callee, writes)) {
        return declined();
    }
    Heap& heap = core.m.heap;
    heap.store(window[callee.arity], std::exchange(window[1], Value()));
    window[0] = retain(parts[0]);
    for (std::size_t i = 1; i < parts.size(); ++i) heap.store(window[i], retain(parts[i]));
    heap.release(partial);
    return true;
}

SENNIT_FAST(call) {
    auto [window, writes] = core.operands<Op::call>();
    const Callee callee = callee_in(core, window[0]);
    if (callee.arity == 1) return enter<Op::call>(core, window, callee, writes);
    if (callee.arity != 0) return writes ? declined() : make_partial(core, window);
    if (!window[0].is(Tag::partial)) return declined();
    return call_partial(core, window, writes);
}

SENNIT_INLINE bool replace_call(Core& core, Value* window, std::size_t count, std::size_t extent,
                                Callee callee) {
    Machine& m = core.m;
    if (m.frame->mode >= Frame::has_tasks || !Core::is_few(count | extent) ||
        !has_registers(core, core.registers, callee) || !m.budget.try_step()) {
        return declined();
    }
    for (std::size_t i = 0; i < count; ++i)
        m.heap.store(core.registers[i], std::exchange(window[i], Value()));
    core.clear(static_cast<std::int64_t>(count), static_cast<std::int64_t>(extent));
    m.frame->tail_call = core.pc;
    core.pc = m.code + callee.entry * sizeof(Word);
    return true;
}

SENNIT_FAST(tail_call_function) {
    auto [window, count, function, unpacked, extent] = core.operands<Op::tail_call_function>();
    return replace_call(core, window, count, extent, callee_at(core, function, unpacked));
}

SENNIT_FAST(tail_call) {
    auto [window, extent] = core.operands<Op::tail_call>();
    const Callee callee = callee_in(core, window[0]);
    if (callee.arity != 1) return declined();
    return replace_call(core, window, 2, extent, callee);
}

SENNIT_INLINE bool leave(Core& core) {
    const Frame& frame = *core.m.frame--;
    core.pc = frame.return_to;
    core.registers -= frame.distance;
    return true;
}

// For a Tag::list or a range.
SENNIT_INLINE Value element_at(Value list, std::uint64_t index) {
    return list.is(Tag::list) ? list.tuple()[index] : Value::of_number(list.range().at(index));
}

// Hands `result` to a task that visits a list, and calls its function on the next element.
SENNIT_INLINE bool visit_next(Core& core, Value& result, Word extent) {
    Machine& m = core.m;
    Task* const task = m.waiting_task();
    if (task == nullptr || task->visit == Visit::none) return declined();
    const Value function = task->arguments[0];
    const Value list = task->arguments[1];
    const Callee callee = callee_in(core, function);
    Tuple& kept = task->state.tuple();
    if (task->calls >= (list.is(Tag::list) ? list.tuple().size : list.range().size) ||
        callee.arity != 1 || kept.size == kept.capacity ||
        (task->visit == Visit::keep_accepted && !result.is_boolean()) ||
        !has_registers(core, core.registers, callee) || !m.budget.try_step()) {
        return declined();
    }
    if (task->visit == Visit::keep_results) {
        kept[kept.size++] = std::exchange(result, Value());
    } else if (result.is_true()) {
        kept[kept.size++] = retain(element_at(list, task->calls - 1));
    }
    core.clear(2, extent);
    m.heap.store(core.registers[0], retain(function));
    m.heap.store(core.registers[1], retain(element_at(list, task->calls++)));
    task->accepted = false;
    m.frame->tail_call = task->tail_call;
    core.pc = m.code + callee.entry * sizeof(Word);
    return true;
}

SENNIT_FAST(return_value) {
    auto [value, extent] = core.operands<Op::return_value>();
    const std::uint32_t mode = core.m.frame->mode;
    if (!Core::is_few(extent)) return declined();
    if (mode == Frame::gives_value) {
        core.m.heap.store(core.registers[0], std::exchange(value, Value()));
        core.clear(1, core.operands<Op::return_value>().b);
        return leave(core);
    }
    if (mode >= Frame::has_tasks) return visit_next(core, value, extent);
    // It must point into the text section, as any prefix does.
    const std::string_view no_prefix = text::between(core.m.text, core.m.text);
    const bool is_written = core.m.out.escapes() ? write_escaped(core, no_prefix, value)
                                                 : write_plain(core, no_prefix, value);
    if (!is_written) return declined();
    core.clear(0, core.operands<Op::return_value>().b);
    return leave(core);
}

SENNIT_FAST(return_text) {
    auto [text, extent] = core.operands<Op::return_text>();
    const std::uint32_t mode = core.m.frame->mode;
    if (!Core::is_few(extent) || !core.has_room()) return declined();
    char* end = text::copy_brief(text, core.out);
    if (mode == Frame::writes_result) {
        core.out = end;
        core.clear(0, extent);
    } else {
        if (!end_short_text(core, end, core.registers[0])) return declined();
        core.clear(1, extent);
        if (mode >= Frame::has_tasks) {
            core.pc = reinterpret_cast<const char*>(return_first_register.data());
            return true;
        }
    }
    return leave(core);
}

}  // namespace sennit::vm
