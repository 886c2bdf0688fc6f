#include "compiler/lowering/calls.hpp"

#include "compiler/lowering/builtins.hpp"
#include "compiler/lowering/values.hpp"

namespace sennit::compiler {
namespace {

enum class Outcome { given, written, returned };

// The window can start at the target if nothing lies above that.
Register window_for(Emitter& code, Register target) {
    return target + 1 == code.registers.top() ? target : code.registers.allocate();
}

void load_closure(Emitter& code, const DirectCall& call, Register window) {
    if (code.storage.captures_of(*call.function) == nullptr) return;
    const Variable* name = variable_used_by(*call.callee);
    if (name != nullptr && code.storage.sibling(*name, code.function) != nullptr)
        return code.emit(Op::move, window, Register{0});  // Its captures are this function's.
    lower_value(code, *call.callee, window);
}

// Gives the function's number.
Word fill_window(Emitter& code, const DirectCall& call, Register window) {
    load_closure(code, call, window);
    for (const Term* argument : call.arguments) lower_fresh(code, *argument);
    return code.functions.number_of(*call.function);
}

void emit_direct_call(Emitter& code, const DirectCall& call, Register window, Outcome outcome) {
    const Word function = fill_window(code, call, window);
    if (outcome == Outcome::returned) {
        return code.emit_at(call.origin, Op::tail_call_function, window,
                            code.registers.top() - window, function, call.is_unpacked,
                            code.registers.touched());
    }
    code.emit_at(call.origin, Op::call_function, window, function, call.is_unpacked,
                 outcome == Outcome::written);
}

// `window` is the last register allocated.
void emit_call(Emitter& code, const Term& term, Register window, Outcome outcome) {
    if (const auto* direct = as<DirectCall>(&term))
        return emit_direct_call(code, *direct, window, outcome);
    const Call& call = *as<Call>(&term);
    lower_value(code, *call.function, window);
    lower_fresh(code, *call.argument);
    if (outcome == Outcome::returned)
        return code.emit_at(call.origin, Op::tail_call, window, code.registers.touched());
    code.emit_at(call.origin, Op::call, window, outcome == Outcome::written);
}

}  // namespace

void lower_call(Emitter& code, const Term& call, Register target) {
    const Register window = window_for(code, target);
    emit_call(code, call, window, Outcome::given);
    if (window != target) code.emit(Op::take, target, window);
}

void lower_writing_call(Emitter& code, const Term& call, Sink& text) {
    const Register touched = code.registers.touched();
    const Register window = code.registers.allocate();
    if (const auto* direct = as<DirectCall>(&call); direct != nullptr && text.holds_text()) {
        const Word function = fill_window(code, *direct, window);
        const TextRef prefix = text.take_prefix();
        code.emit_at(call.origin, Op::strcat_call, prefix, window, function, direct->is_unpacked);
    } else {
        text.flush();
        emit_call(code, call, window, Outcome::written);
    }
    text.blame_join(call.origin);
    // The callee clears its window, so unless the arguments needed more, a return need not.
    if (code.registers.touched() == code.registers.top())
        code.registers.untouch_from(std::max(touched, window));
}

void lower_tail_call(Emitter& code, const Term& call) {
    emit_call(code, call, code.registers.allocate(), Outcome::returned);
}

void lower_consuming_call(Emitter& code, const ConsumingCall& call, Register target) {
    const Register window = window_for(code, target);
    code.registers.free_from(window);
    for (const Term* argument : call.arguments) lower_fresh(code, *argument);
    code.emit_at(call.origin, Op::call_builtin, window, static_cast<Word>(call.arguments.size()),
                 code.builder.builtin(call.builtin->name));
    if (window != target) code.emit(Op::take, target, window);
}

void jump_unless_satisfies(Emitter& code, const Origin& origin, const Term& predicate,
                           Register subject, Label& otherwise) {
    const auto temporaries = code.registers.temporaries();
    const auto* named = as<BuiltinValue>(&predicate);
    const Builtin* test = named != nullptr && named->builtin->arity == 1 ? named->builtin : nullptr;
    if (const Word kinds = test != nullptr ? kinds_tested_by(*test) : 0; kinds != 0)
        return code.emit(Op::jump_if_kind, subject, kinds, false, otherwise);
    if (test != nullptr && test->name == "is_string") {
        const Source argument = Source::of_register(subject);
        return code.emit_at(origin, Op::jump_if_builtin, code.builder.builtin(test->name), argument,
                            argument, false, otherwise);
    }
    const Register verdict = code.registers.allocate();
    if (test != nullptr) {
        const Source argument = Source::of_register(subject);
        code.emit_at(origin, Op::apply_builtin, verdict, code.builder.builtin(test->name), argument,
                     argument);
    } else {
        lower_value(code, predicate, verdict);
        code.emit(Op::move, code.registers.allocate(), subject);
        code.emit_at(origin, Op::call, verdict, false);
    }
    code.emit(Op::jump_if, verdict, false, otherwise);
}

}  // namespace sennit::compiler
