// Conditions and loops.
#include "compiler/lowering/lowering.hpp"
#include "vm/bytecode/loops.hpp"
#include "vm/operations/operations.hpp"

namespace sennit::compiler {

void Lowering::jump_if(Term& condition, bool wanted, Label& target) {
    const Temporaries temporaries(*this);
    Label skip;
    if (condition.form == Form::compare) {
        const Word comparison = condition.op | (wanted ? Word{vm::negated} : 0);
        const Register left = operand(condition[0]);
        if (condition[1].form == Form::number) {
            return emit_at(condition, Op::jump_unless_number, left, condition[1].number, comparison,
                           target);
        }
        return emit_at(condition, Op::jump_unless, left, operand(condition[1]), comparison, target);
    }
    if (condition.form == Form::all || condition.form == Form::any) {
        const bool deciding = condition.form == Form::any;
        for (Term* part : condition.parts.first(condition.parts.size() - 1)) {
            jump_if(*part, deciding, deciding == wanted ? target : skip);
        }
        jump_if(*condition.parts.back(), wanted, target);
        return builder_.place(skip);
    }
    if (condition.form == Form::is_supplied) {
        emit(Op::try_input, allocate(), condition.input->index, wanted ? target : skip);
        if (!wanted) emit(Op::jump, target);
        return builder_.place(skip);
    }
    if (condition.form == Form::unary &&
        static_cast<vm::Unary>(condition.op) == vm::Unary::logical_not) {
        return jump_if(condition[0], !wanted, target);
    }
    if (unit_.compilation.fold && condition.form == Form::symbol &&
        (condition.name == "true" || condition.name == "false")) {
        if ((condition.name == "true") == wanted) emit(Op::jump, target);
        return;
    }
    emit_at(condition, Op::jump_if, operand(condition), wanted, target);
}

void Lowering::conditional(Term& term, const std::function<bool(Term&)>& branch) {
    Label end;
    const std::size_t size = term.parts.size();
    for (std::size_t i = 0; i + 1 < size; i += 2) {
        Label next;
        jump_if(term[i], false, next);
        if (branch(term[i + 1]) && i + 2 < size) emit(Op::jump, end);
        builder_.place(next);
    }
    if (size % 2 != 0) branch(*term.parts.back());
    builder_.place(end);
}

void Lowering::loop(const Term& source, Register state, bool over_range, Sink& sink,
                    const std::function<void(Register, Label&)>& body) {
    Label exit;
    if (over_range) {
        emit_at(source, Op::begin_range, state, source.flag, exit);
    } else {
        emit_at(source, Op::begin_items, state, exit);
    }
    const Earlier start{builder_.here()};
    body(top_ - 1, exit);
    const TextRef text = prefix(sink);
    if (text.size == 0) {
        emit_at(source, over_range ? Op::next_range : Op::next_item, state, start);
    } else {
        emit_at(source, over_range ? Op::strcat_next_range : Op::strcat_next_item, text, state,
                start);
    }
    builder_.place(exit);
}

void Lowering::for_loop(Term& term, Sink& sink) {
    flush(sink);
    Term& list = term[1];
    const bool over_range = list.form == Form::range;
    const Register state = top_;
    if (over_range) {
        for (Term* part : list.parts) fresh(*part);
    } else {
        fresh(list);
    }
    const std::size_t variable =
        over_range ? std::size_t{vm::RangeLoop::variable} : std::size_t{vm::ItemLoop::variable};
    allocate(state + variable + 1 - top_);
    loop(list, state, over_range, sink, [&](Register element, Label& exit) {
        bind(term[0], element);
        if (term.parts.size() > 3) jump_if(term[3], true, exit);
        generate(term[2], sink);
    });
}

void Lowering::spread(Term& term, Sink& sink) {
    flush(sink);
    const Register state = fresh(term[0]);
    emit_at(term, Op::spread, state, state);
    if (sink.kind == Sink::list) {
        emit(Op::append, sink.reg, state, top_);
        // An empty list takes over what is appended to it, which may then be unique.
        return emit(Op::load_number, state, 0.0);
    }
    allocate(vm::ItemLoop::variable);
    loop(term, state, false, sink,
         [&](Register element, Label& /*exit*/) { put(term, element, sink); });
}

void Lowering::while_loop(Term& term, Sink& sink) {
    flush(sink);
    const Earlier start{builder_.here()};
    Label exit;
    jump_if(term[0], false, exit);
    generate(term[1], sink);
    flush(sink);
    emit_at(term, Op::loop, start);
    builder_.place(exit);
}

}  // namespace sennit::compiler
