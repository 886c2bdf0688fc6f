// Calls. A built-in or a known function that is given all its arguments is called directly, with
// no partial application and no list for a parameter like `[a, b]`.
#include <algorithm>

#include "compiler/lowering/lowering.hpp"

namespace sennit::compiler {
namespace {

bool is_list_of(const Term& term, std::size_t size) {
    return term.form == Form::list && term.parts.size() == size &&
           std::all_of(term.parts.begin(), term.parts.end(),
                       [](const Term* part) { return is_expression(*part); });
}

}  // namespace

Function* Lowering::known_function(const Term& callee) const {
    if (callee.form == Form::function) return callee.function;
    if (callee.form != Form::variable) return nullptr;
    return !callee.variable->is_assigned || is_sibling(*callee.variable) ? callee.variable->function
                                                                         : nullptr;
}

bool Lowering::call(Term& term, Register target, CallMode mode) {
    const Temporaries temporaries(*this);
    // For `f a b`, the calls `f a` and `f a b`.
    std::vector<Term*> calls;
    Term* callee = &term;
    for (; callee->form == Form::call; callee = callee->parts[0]) calls.push_back(callee);
    std::reverse(calls.begin(), calls.end());

    Function* function = known_function(*callee);
    // Support code has no positions, so its errors need the caller's frame.
    if (mode == CallMode::tail && function != nullptr && function->file->is_support() &&
        !function_->file->is_support()) {
        mode = CallMode::gives_value;
    }
    const auto mode_after = [&](std::size_t done) {
        return done == calls.size() ? mode : CallMode::gives_value;
    };

    const Register window = target + 1 == top_ ? target : allocate();
    std::size_t done = 0;
    const vm::Builtin* builtin = callee->form == Form::builtin ? callee->builtin : nullptr;
    if (builtin != nullptr && builtin->name == "count") {
        emit_at(*calls[0], Op::count, window, operand((*calls[0])[1]));
        if (++done == calls.size()) mode = CallMode::gives_value;
    } else if (builtin != nullptr && builtin->resume == nullptr && builtin->arity != 0 &&
               builtin->arity <= calls.size()) {
        top_ = window;
        for (; done < builtin->arity; ++done) fresh((*calls[done])[1]);
        emit_at(*calls[done - 1], Op::call_builtin, window, Word{builtin->arity},
                builder_.builtin(builtin->name));
        if (done == calls.size()) mode = CallMode::gives_value;
    } else if (function != nullptr && function->arity() <= calls.size()) {
        done = function->arity();
        call_known(*function, *callee, std::span(calls).first(done), window, mode_after(done));
    } else {
        value(*callee, window);
    }
    while (done < calls.size()) {
        top_ = window + 1;
        Term& next = *calls[done++];
        fresh(next[1]);
        if (mode_after(done) == CallMode::tail) {
            emit_at(next, Op::tail_call, window, used_);
        } else {
            emit_at(next, Op::call, window, mode_after(done) == CallMode::writes_result);
        }
    }
    if (mode == CallMode::gives_value && window != target) emit(Op::take, target, window);
    return mode != CallMode::gives_value;
}

void Lowering::call_known(Function& function, Term& callee, std::span<Term* const> calls,
                          Register window, CallMode mode) {
    if (callee.form == Form::function) decide_captures({&callee.function, 1});
    if (function.captures != nullptr) {
        if (callee.form == Form::function) {
            closure(function, window);
        } else if (is_sibling(*callee.variable)) {
            emit(Op::move, window, Register{0});
        } else {
            value(callee, window);
        }
    }
    for (Term* each : calls.first(calls.size() - 1)) fresh((*each)[1]);
    Term& last_call = *calls.back();
    Term& last = last_call[1];
    const auto parameters = unpacked_parameters(function);
    const bool is_unpacked = parameters && is_list_of(last, parameters->size());
    if (is_unpacked) {
        for (Term* part : last.parts) fresh(*part);
    } else {
        fresh(last);
    }
    const Word index = index_of(function);
    if (mode == CallMode::tail) {
        emit_at(last_call, Op::tail_call_function, window, top_ - window, index, is_unpacked,
                used_);
    } else {
        emit_at(last_call, Op::call_function, window, index, is_unpacked,
                mode == CallMode::writes_result);
    }
}

void Lowering::apply(const Term& source, Term& function, Register argument, Register target) {
    const Temporaries temporaries(*this);
    const vm::Builtin* builtin = function.form == Form::builtin ? function.builtin : nullptr;
    if (builtin != nullptr && builtin->arity == 1) {
        emit(Op::move, target, argument);
        return emit_at(source, Op::call_builtin, target, Word{1}, builder_.builtin(builtin->name));
    }
    value(function, target);
    emit(Op::move, allocate(), argument);
    emit_at(source, Op::call, target, false);
}

}  // namespace sennit::compiler
