// General versions: closures, calls, returns and failures.
#include "vm/builtins/consuming.hpp"
#include "vm/interpreter/general.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

Frame::Mode mode_of(bool writes) {
    return writes ? Frame::writes_result : Frame::gives_value;
}

void call_function(Machine& m, const Value& closure, Word function, bool unpacked, bool writes) {
    m.budget.spend();
    m.push_frame(after(m, closure) - 1, mode_of(writes));
    m.current = nullptr;
    m.enter(function, unpacked);
}

[[noreturn]] void fail_mismatch(Machine& m, Value value, std::string_view pattern) {
    fail("{} does not match {}", describe(m, value), pattern);
}

bool is_plain_unary_builtin(Value callee) {
    return callee.is(Tag::builtin) && callee.builtin().arity == 1 &&
           callee.builtin().resume == nullptr;
}

}  // namespace

SENNIT_GENERAL(make_closure) {
    const auto [result, captures, count, function] = begin<Op::make_closure>(m);
    set(m, result, gather(m, Tag::closure, m.function_numbers.value_of(function), captures, count));
}

SENNIT_GENERAL(make_sibling) {
    const auto [result, sibling, function] = begin<Op::make_sibling>(m);
    require_sound(sibling.is(Tag::closure));
    Ref closure = share(m.heap, sibling);
    const Value wanted = m.function_numbers.value_of(function);
    if (!closure->tuple()[0].same(wanted)) make_editable(m, closure.place(), 0)[0] = wanted;
    set(m, result, std::move(closure));
}

SENNIT_GENERAL(call) {
    const auto [window, writes] = begin<Op::call>(m);
    if (!writes && is_plain_unary_builtin(window[0])) {
        m.budget.spend();
        set(m, window[0], call_with_owned(m, window[0].builtin(), window + 1));
        return set(m, window[1], {});
    }
    m.push_frame(static_cast<std::size_t>(window - m.registers), mode_of(writes));
    m.call(take(m, window[0]), take(m, window[1]));
}

SENNIT_GENERAL(call_function) {
    const auto [closure, function, unpacked, writes] = begin<Op::call_function>(m);
    call_function(m, closure, function, unpacked, writes);
}

SENNIT_GENERAL(strcat_call) {
    const auto [prefix, closure, function, unpacked] = begin<Op::strcat_call>(m);
    m.out.append(prefix);
    call_function(m, closure, function, unpacked, true);
}

SENNIT_GENERAL(call_builtin) {
    const auto [arguments, count, index] = begin<Op::call_builtin>(m);
    const Builtin& builtin = plain_builtin(m, index, count);
    require_sound(builtin.arity == count);
    if (builtin.consume != nullptr) {
        // It may grow its last argument, or the first element of that.
        const Value last = arguments[count - 1];
        const bool has_parts = count == 1 && last.is(Tag::list) && last.tuple().size != 0;
        release_dead(m, has_parts ? last.tuple()[0] : last, after(m, arguments[count - 1]));
    }
    Ref result = call_with_owned(m, builtin, arguments);
    for (Value& argument : std::span(arguments, count)) set(m, argument, {});
    set(m, arguments[0], std::move(result));
}

SENNIT_GENERAL(apply_builtin) {
    const auto [result, builtin, first, second] = begin<Op::apply_builtin>(m);
    set(m, result, apply_builtin(m, builtin, first, second));
}

SENNIT_GENERAL(tail_call) {
    const auto [window, extent] = begin<Op::tail_call>(m);
    Ref function = take(m, window[0]);
    Ref argument = take(m, window[1]);
    m.clear_registers(0, extent);
    m.begin_tail_call(m.current);
    m.call(std::move(function), std::move(argument));
}

SENNIT_GENERAL(tail_call_function) {
    const auto [window, count, function, unpacked, extent] = begin<Op::tail_call_function>(m);
    m.budget.spend();
    m.spend_on_registers(count);
    for (Word i = 0; i < count; ++i) set(m, m.registers[i], take(m, window[i]));
    m.clear_registers(count, extent);
    m.begin_tail_call(m.current);
    m.enter(function, unpacked);
}

SENNIT_GENERAL(return_value) {
    const auto [value, extent] = begin<Op::return_value>(m);
    Ref result = take(m, value);
    m.clear_registers(0, extent);
    m.return_value(std::move(result));
}

SENNIT_GENERAL(return_text) {
    const auto [text, extent] = begin<Op::return_text>(m);
    m.out.append_padded(text);
    m.clear_registers(0, extent);
    if (m.frame->mode == Frame::writes_result) return m.pop_frame();
    m.return_value(m.out.end_capture());
}

SENNIT_GENERAL(reject) {
    const auto [argument, pattern] = begin<Op::reject>(m);
    if (!m.try_next_case()) fail_mismatch(m, argument, pattern);
}

SENNIT_GENERAL(reject_inlined) {
    const auto [argument, pattern] = begin<Op::reject_inlined>(m);
    fail_mismatch(m, argument, pattern);
}

SENNIT_GENERAL(mismatch) {
    const auto [value, pattern] = begin<Op::mismatch>(m);
    fail_mismatch(m, value, pattern);
}

SENNIT_GENERAL(fail) {
    fail("{}", begin<Op::fail>(m).a);
}

}  // namespace sennit::vm
