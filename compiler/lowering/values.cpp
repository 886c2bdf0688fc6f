// Expressions whose value is wanted in a register.
#include <algorithm>

#include "compiler/lowering/lowering.hpp"
#include "vm/operations/operations.hpp"

namespace sennit::compiler {
namespace {

// A longer list is pushed an element at a time, so that it takes one register.
constexpr std::size_t longest_gathered_list = 16;

struct Instructions {
    Op of_registers;
    std::optional<Op> with_number;
};

Instructions instructions_for(vm::Binary operation) {
    switch (operation) {
        case vm::Binary::add: return {Op::add, Op::add_number};
        case vm::Binary::subtract: return {Op::subtract, Op::subtract_number};
        case vm::Binary::multiply: return {Op::multiply, Op::multiply_number};
        case vm::Binary::divide: return {Op::divide, {}};
        case vm::Binary::mod: return {Op::mod, Op::mod_number};
        default: return {Op::power, {}};
    }
}

Op instruction_for(vm::Unary operation) {
    return operation == vm::Unary::negate ? Op::negate
           : operation == vm::Unary::plus ? Op::plus
                                          : Op::logical_not;
}

}  // namespace

Register Lowering::fresh(Term& term) {
    const Register reg = allocate();
    value(term, reg);
    return reg;
}

Register Lowering::operand(Term& term) {
    return is_in_register(term) ? term.variable->reg : fresh(term);
}

void Lowering::value(Term& term, Register target) {
    const Temporaries temporaries(*this);
    const bool is_built = term.form == Form::list || term.form == Form::record;
    if (is_built && term.is_constant && !in_constant_ && unit_.compilation.fold)
        return cached(term, target);
    compute(term, target);
}

// Constant data is built by the first run that needs it, and kept.
void Lowering::cached(Term& term, Register target) {
    const Word slot = builder_.new_constant();
    Label known;
    emit(Op::try_constant, target, slot, known);
    in_constant_ = true;
    compute(term, target);
    in_constant_ = false;
    emit(Op::store_constant, slot, target);
    builder_.place(known);
}

void Lowering::compute(Term& term, Register target) {
    switch (term.form) {
        case Form::string: capture(term.parts); return emit_at(term, Op::end_text, target);
        case Form::unary:
            return emit_at(term, instruction_for(static_cast<vm::Unary>(term.op)), target,
                           operand(term[0]));
        case Form::binary: return arithmetic(term, target);
        case Form::compare: {
            const Register left = operand(term[0]);
            return emit_at(term, Op::compare, target, left, operand(term[1]), Word{term.op});
        }
        case Form::is_supplied:
        case Form::all:
        case Form::any: {
            Label otherwise;
            Label end;
            jump_if(term, false, otherwise);
            load_symbol("true", target);
            emit(Op::jump, end);
            builder_.place(otherwise);
            load_symbol("false", target);
            return builder_.place(end);
        }
        case Form::concat: return concat(term, term.parts, target);
        case Form::range: {
            const Register first = top_;
            for (Term* part : term.parts) fresh(*part);
            return emit_at(term, Op::make_range, target, first, term.flag);
        }
        case Form::list: return list(term, target);
        case Form::record: return record(term, target);
        case Form::dynamic_record:
            value(term[0], target);
            return emit_at(term, Op::end_record, target);
        case Form::get_field: {
            const Register from = operand(term[0]);
            return emit_at(term, Op::get_field, target, from, builder_.field(term.name));
        }
        case Form::get_item: {
            const Register tree = operand(term[0]);
            return emit_at(term, Op::get_item, target, tree, operand(term[1]), term.flag);
        }
        case Form::call: call(term, target, CallMode::gives_value); return;
        case Form::checked: {
            value(term[0], target);
            const Register verdict = allocate();
            apply(term, term[1], target, verdict);
            return emit(Op::jump_if, verdict, false, mismatch(term, target));
        }
        case Form::scope: {
            const Register first_inner = top_;
            statements(term.parts.first(term.parts.size() - 1));
            Term& last = *term.parts.back();
            const bool ends_here = is_in_register(last) && last.variable->reg >= first_inner;
            return ends_here ? emit(Op::take, target, last.variable->reg) : value(last, target);
        }
        case Form::conditional:
            return conditional(term, [&](Term& branch) { return value(branch, target), true; });
        default: return load(term, target);
    }
}

void Lowering::load(Term& term, Register target) {
    Label known;
    switch (term.form) {
        case Form::number: return emit(Op::load_number, target, term.number);
        case Form::character: return emit(Op::load_character, target, Word{term.character});
        case Form::symbol: return load_symbol(term.name, target);
        case Form::text: {
            const TextRef text = builder_.text(term.pieces);
            return emit(Op::load_text, target,
                        builder_.constant_for(text, Op::load_text, term.flag), text, term.flag);
        }
        case Form::variable:
            if (term.flag && is_in_register(term))
                return emit(Op::take, target, term.variable->reg);
            return load_variable(*term.variable, target);
        case Form::input:
            if (term.parts.empty()) return emit_at(term, Op::load_input, target, term.input->index);
            emit(Op::try_input, target, term.input->index, known);
            value(term[0], target);
            return builder_.place(known);
        case Form::builtin:
            return emit(Op::load_builtin, target, builder_.builtin(term.builtin->name));
        case Form::function:
            decide_captures({&term.function, 1});
            return closure(*term.function, target);
        default: {
            Function& function = *term.function;
            if (function.global == unassigned) function.global = builder_.new_global();
            emit(Op::try_global, target, function.global, known);
            const Register window = allocate();
            emit_at(term, Op::call_function, window, index_of(function), false, false);
            emit(Op::take, target, window);
            emit(Op::store_global, function.global, target);
            return builder_.place(known);
        }
    }
}

void Lowering::load_symbol(std::string_view name, Register target) {
    const TextRef text = builder_.text(name);
    emit(Op::load_symbol, target, builder_.constant_for(text, Op::load_symbol, false), text);
}

void Lowering::arithmetic(Term& term, Register target) {
    const Instructions instructions = instructions_for(static_cast<vm::Binary>(term.op));
    if (instructions.with_number && term[1].form == Form::number) {
        return emit_at(term, *instructions.with_number, target, operand(term[0]), term[1].number);
    }
    if (instructions.of_registers == Op::add && term[0].form == Form::number) {
        return emit_at(term, Op::number_add, target, operand(term[1]), term[0].number);
    }
    const Register left = operand(term[0]);
    emit_at(term, instructions.of_registers, target, left, operand(term[1]));
}

// Appends each operand to the first, in place if nothing else holds it.
void Lowering::concat(const Term& whole, std::span<Term* const> operands, Register target) {
    value(*operands[0], target);
    for (Term* tail : operands.subspan(1))
        append(tail == operands[1] ? whole : *tail, *tail, target);
}

void Lowering::append(const Term& source, Term& tail, Register target) {
    const Temporaries temporaries(*this);
    if (tail.form != Form::string) {
        const Register reg = operand(tail);
        return emit_at(source, Op::append, target, reg, top_);
    }
    capture(tail.parts);
    emit_at(source, Op::append_text, target, top_);
}

void Lowering::list(Term& term, Register target) {
    const auto size = static_cast<Word>(term.parts.size());
    const bool is_plain = std::all_of(term.parts.begin(), term.parts.end(),
                                      [](const Term* part) { return is_expression(*part); });
    if (is_plain && size != 0 && size <= longest_gathered_list) {
        const Register first = top_;
        for (Term* part : term.parts) fresh(*part);
        return emit(Op::make_list, target, first, size);
    }
    if (!term.is_constant) position(term);
    emit(Op::new_list, target, is_plain ? size : Word{0});
    if (size == 0) return;
    Sink sink(Sink::list, target);
    for (Term* part : term.parts) generate(*part, sink);
    emit(Op::end_list, target);
}

Word Lowering::shape_of(const Term& term, std::vector<std::string_view>& names) {
    for (const Term* field : term.parts) names.push_back(field->name);
    std::sort(names.begin(), names.end());
    return builder_.shape(names);
}

// The fields are evaluated in the order written, each into its place in the shape.
void Lowering::record(Term& term, Register target) {
    std::vector<std::string_view> names;
    const Word shape = shape_of(term, names);
    const Register first = allocate(std::max<std::size_t>(names.size(), 1));
    for (const Term* field : term.parts) {
        const auto index =
            std::lower_bound(names.begin(), names.end(), field->name) - names.begin();
        value((*field)[0], first + static_cast<Register>(index));
    }
    emit(Op::make_record, target, first, static_cast<Word>(names.size()), shape);
}

}  // namespace sennit::compiler
