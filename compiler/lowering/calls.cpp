#include "compiler/lowering/calls.hpp"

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

void emit_direct_call(Emitter& code, const DirectCall& call, Register window, Outcome outcome) {
    load_closure(code, call, window);
    for (const Term* argument : call.arguments) lower_fresh(code, *argument);
    const Word function = code.functions.number_of(*call.function);
    if (outcome == Outcome::returned) {
        return code.emit_at(call.origin, Op::tail_call_function, window,
                            code.registers.top() - window, function, call.is_unpacked,
                            code.registers.used());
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
        return code.emit_at(call.origin, Op::tail_call, window, code.registers.used());
    code.emit_at(call.origin, Op::call, window, outcome == Outcome::written);
}

// Whether a call that gives the built-in its last argument may end in a call of a script's
// function, so that recursion through it should take no stack.
bool ends_in_a_call(const Builtin& builtin) {
    return builtin.name == "match" || builtin.name == "compose" || builtin.name == "into";
}

}  // namespace

void lower_call(Emitter& code, const Term& call, Register target) {
    const Register window = window_for(code, target);
    emit_call(code, call, window, Outcome::given);
    if (window != target) code.emit(Op::take, target, window);
}

void lower_writing_call(Emitter& code, const Term& call) {
    emit_call(code, call, code.registers.allocate(), Outcome::written);
}

void lower_tail_call(Emitter& code, const Term& call) {
    emit_call(code, call, code.registers.allocate(), Outcome::returned);
}

// A tail call leaves less for an error's trace to show, so there is none where it saves no stack.
bool can_be_tail_call(const Emitter& code, const Term& result) {
    if (!is<Call>(&result) && !is<DirectCall>(&result)) return false;
    const Term* callee = &result;
    std::size_t arguments = 0;
    for (; is<Call>(callee); ++arguments) callee = as<Call>(callee)->function;
    if (const auto* direct = as<DirectCall>(callee)) callee = direct->callee;
    // Support code has no positions, so its errors need the caller's.
    if (is<SupportFunction>(callee)) return code.function.file->is_support();
    const auto* builtin = as<BuiltinValue>(callee);
    return builtin == nullptr || builtin->builtin->arity != arguments ||
           ends_in_a_call(*builtin->builtin);
}

void lower_builtin_call(Emitter& code, const BuiltinCall& call, Register target) {
    if (call.builtin->name == "count")
        return code.emit_at(call.origin, Op::count, target,
                            lower_operand(code, *call.arguments[0]));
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
    const Register verdict = code.registers.allocate();
    if (const auto* test = as<BuiltinValue>(&predicate);
        test != nullptr && test->builtin->arity == 1) {
        code.emit(Op::move, verdict, subject);
        code.emit_at(origin, Op::call_builtin, verdict, Word{1},
                     code.builder.builtin(test->builtin->name));
    } else {
        lower_value(code, predicate, verdict);
        code.emit(Op::move, code.registers.allocate(), subject);
        code.emit_at(origin, Op::call, verdict, false);
    }
    code.emit(Op::jump_if, verdict, false, otherwise);
}

}  // namespace sennit::compiler
