// Fast paths for loops and calls. See core.hpp.
#pragma once

#include "vm/interpreter/fast_text.hpp"
#include "vm/interpreter/iteration.hpp"

namespace sennit::vm {

SENNIT_FAST(jump) {
    core.pc = core.operands<Op::jump>().a;
    return true;
}

SENNIT_FAST(loop) {
    if (!core.m.budget.try_step()) return false;
    core.pc = core.operands<Op::loop>().a;
    return true;
}

// For a step of 1 over a whole number of steps.
SENNIT_FAST(begin_range) {
    auto [loop, half_open, exit] = core.operands<Op::begin_range>();
    constexpr std::uint32_t longest = 0xFFFFFFFF;
    const double steps = loop[1].number() - loop[0].number();
    if (loop[RangeLoop::step].number() != 1 || std::isnan(steps) ||
        index_below(Value::of_number(steps), longest) == longest) {
        return false;
    }
    loop[RangeLoop::size] = Value::of_number(half_open ? steps : steps + 1);
    core.m.heap.store(loop[RangeLoop::index], Value::of_number(-1));
    return core.branch<Op::begin_range>(!advance_range_loop(core.m.heap, loop), exit);
}

SENNIT_FAST(next_range) {
    auto [loop, body] = core.operands<Op::next_range>();
    return core.m.budget.try_step() &&
           core.branch<Op::next_range>(advance_range_loop(core.m.heap, loop), body);
}

SENNIT_FAST(strcat_next_range) {
    auto [text, loop, body] = core.operands<Op::strcat_next_range>();
    if (!core.has_room() || !core.m.budget.try_step()) return false;
    core.out = copy_short(text, core.out);
    return core.branch<Op::strcat_next_range>(advance_range_loop(core.m.heap, loop), body);
}

SENNIT_FAST(begin_items) {
    auto [loop, exit] = core.operands<Op::begin_items>();
    if (!loop[ItemLoop::list].is(Tag::list)) return false;
    core.m.heap.store(loop[ItemLoop::offset], Value());
    return core.branch<Op::begin_items>(!advance_in_tuple(core.m.heap, loop), exit);
}

template <Op op>
SENNIT_INLINE bool next_item(Core& core, Value* loop, const char* body) {
    const Value list = loop[ItemLoop::list];
    if (!list.is_sequence() || !core.m.budget.try_step()) return false;
    Heap& heap = core.m.heap;
    if (list.is(Tag::list)) return core.branch<op>(advance_in_tuple(heap, loop), body);
    if (list.is(Tag::range)) return core.branch<op>(advance_in_range(heap, loop), body);
    return core.branch<op>(advance_in_string(heap, loop), body);
}

SENNIT_FAST(next_item) {
    auto [loop, body] = core.operands<Op::next_item>();
    return next_item<Op::next_item>(core, loop, body);
}

SENNIT_FAST(strcat_next_item) {
    auto [text, loop, body] = core.operands<Op::strcat_next_item>();
    if (!core.has_room() || !next_item<Op::strcat_next_item>(core, loop, body)) return false;
    core.out = copy_short(text, core.out);
    return true;
}

SENNIT_INLINE bool has_registers(const Core& core, const Value* window, const FunctionRow& row) {
    return core.m.stack_end - window >= row.registers;
}

template <Op op>
SENNIT_INLINE bool enter(Core& core, Value* window, const FunctionRow& row, Word entry,
                         bool writes) {
    Machine& m = core.m;
    if (m.frame == m.last_frame || !has_registers(core, window, row) || !m.budget.try_step())
        return false;
    *++m.frame = {core.pc + size_of_instruction<op>, nullptr,
                  static_cast<std::uint32_t>(window - core.registers),
                  writes ? Frame::writes_result : Frame::gives_value};
    core.registers = window;
    core.pc = m.code + entry * sizeof(Word);
    return true;
}

SENNIT_FAST(call_function) {
    auto [closure, function, unpacked, writes] = core.operands<Op::call_function>();
    const FunctionRow row = core.m.functions[function];
    return enter<Op::call_function>(core, &closure, row, unpacked ? row.direct_entry : row.entry,
                                    writes);
}

// The compiled function in `callee`, or a row of arity 0.
SENNIT_INLINE FunctionRow row_of(const Core& core, Value callee) {
    if (callee.is(Tag::closure)) callee = *callee.tuple().storage();
    return callee.is(Tag::function) ? core.m.functions[callee.function()] : FunctionRow();
}

SENNIT_FAST(call) {
    auto [window, writes] = core.operands<Op::call>();
    const FunctionRow row = row_of(core, window[0]);
    return row.arity == 1 && enter<Op::call>(core, window, row, row.entry, writes);
}

SENNIT_INLINE bool replace_call(Core& core, Value* window, std::size_t count, std::size_t extent,
                                const FunctionRow& row, Word entry) {
    Machine& m = core.m;
    if (m.frame->mode >= Frame::has_tasks || !Core::is_few(count | extent) ||
        !has_registers(core, core.registers, row) || !m.budget.try_step()) {
        return false;
    }
    for (std::size_t i = 0; i < count; ++i)
        m.heap.store(core.registers[i], std::exchange(window[i], Value()));
    core.clear(count, extent);
    m.frame->tail_call = core.pc;
    core.pc = m.code + entry * sizeof(Word);
    return true;
}

SENNIT_FAST(tail_call_function) {
    auto [window, count, function, unpacked, extent] = core.operands<Op::tail_call_function>();
    const FunctionRow row = core.m.functions[function];
    return replace_call(core, window, count, extent, row, unpacked ? row.direct_entry : row.entry);
}

SENNIT_FAST(tail_call) {
    auto [window, extent] = core.operands<Op::tail_call>();
    const FunctionRow row = row_of(core, window[0]);
    return row.arity == 1 && replace_call(core, window, 2, extent, row, row.entry);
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
    if (task == nullptr || task->visit == Visit::none) return false;
    const Value function = task->arguments[0];
    const Value list = task->arguments[1];
    const FunctionRow row = row_of(core, function);
    Tuple& kept = task->state.tuple();
    if (task->calls >= (list.is(Tag::list) ? list.tuple().size : list.range().size) ||
        row.arity != 1 || kept.size == kept.capacity ||
        (task->visit == Visit::keep_accepted && !result.is_boolean()) ||
        !has_registers(core, core.registers, row) || !m.budget.try_step()) {
        return false;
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
    core.pc = m.code + row.entry * sizeof(Word);
    return true;
}

SENNIT_FAST(return_value) {
    auto [value, extent] = core.operands<Op::return_value>();
    const std::uint32_t mode = core.m.frame->mode;
    if (!Core::is_few(extent)) return false;
    if (mode == Frame::gives_value) {
        core.m.heap.store(core.registers[0], std::exchange(value, Value()));
        core.clear(1, extent);
        return leave(core);
    }
    if (mode >= Frame::has_tasks) return visit_next(core, value, extent);
    // It must point into the text section, as any prefix does.
    const std::string_view no_prefix(core.m.text, core.m.text);
    if (core.m.out.escapes() || !write_plain(core, no_prefix, value)) return false;
    core.clear(0, extent);
    return leave(core);
}

SENNIT_FAST(return_text) {
    auto [text, extent] = core.operands<Op::return_text>();
    const std::uint32_t mode = core.m.frame->mode;
    if (!Core::is_few(extent) || !core.has_room()) return false;
    char* end = copy_short(text, core.out);
    if (mode == Frame::writes_result) {
        core.out = end;
        core.clear(0, extent);
    } else {
        if (!end_short_text(core, end, core.registers[0])) return false;
        core.clear(1, extent);
        if (mode >= Frame::has_tasks) {
            core.pc = reinterpret_cast<const char*>(return_first_register.data());
            return true;
        }
    }
    return leave(core);
}

}  // namespace sennit::vm
