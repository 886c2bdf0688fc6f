#include "compiler/lowering/values.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "compiler/lowering/assignments.hpp"
#include "compiler/lowering/builtins.hpp"
#include "compiler/lowering/calls.hpp"
#include "compiler/lowering/collections.hpp"
#include "compiler/lowering/conditions.hpp"
#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/variables.hpp"
#include "vm/system/bits.hpp"

namespace sennit::compiler {
namespace {

struct Instructions {
    Op of_registers;
    std::optional<Op> with_number{};   // On the right.
    std::optional<Op> after_number{};  // On the left.
};

Instructions instructions_for(const Arithmetic& arithmetic) {
    switch (arithmetic.operation) {
        case Arithmetic::add: return {Op::add, Op::add_number, Op::number_add};
        case Arithmetic::subtract: return {Op::subtract, Op::subtract_number};
        case Arithmetic::multiply: return {Op::multiply, Op::multiply_number, Op::number_multiply};
        case Arithmetic::divide: return {Op::divide, Op::divide_number};
        case Arithmetic::mod: return {Op::mod, Op::mod_number};
        case Arithmetic::power: return {Op::power};
        case Arithmetic::minimum: return {Op::minimum};
        case Arithmetic::maximum: return {Op::maximum};
    }
    unreachable(arithmetic);
}

Op instruction_for(const Prefix& prefix) {
    switch (prefix.operation) {
        case Prefix::negate: return Op::negate;
        case Prefix::plus: return Op::plus;
        case Prefix::logical_not: return Op::logical_not;
    }
    unreachable(prefix);
}

// A case for each form of expression.
struct ValueLowering {
    Emitter& code;
    Register target;

    void operator()(const Number& number) const {
        code.emit(Op::load_number, target, number.value);
    }
    void operator()(const Character& character) const {
        code.emit(Op::load_character, target, Word{character.code});
    }
    void operator()(const Symbol& symbol) const { load_symbol(code, symbol.name, target); }
    void operator()(const Text& text) const {
        const TextRef bytes = code.builder.text(text.pieces);
        const Word slot = code.builder.constant_for(bytes, Op::load_text, text.is_trusted);
        code.emit(Op::load_text, target, slot, bytes, text.is_trusted);
    }
    void operator()(const BuiltinValue& value) const {
        code.emit(Op::load_builtin, target, code.builder.builtin(value.builtin->name));
    }

    void operator()(const Read& read) const { load_variable(code, *read.variable, target); }
    void operator()(const Take& take) const { take_variable(code, *take.variable, target); }
    void operator()(const TakePart& part) const { lower_take_part(code, part, target); }
    void operator()(const Lambda& lambda) const { make_closure(code, *lambda.function, target); }
    void operator()(const SupportFunction& support) const {
        make_closure(code, *support.function, target);
    }

    void operator()(const ReadInput& read) const {
        if (read.fallback == nullptr)
            return code.emit_at(read.origin, Op::load_input, target, read.input->index);
        Label supplied;
        code.emit(Op::try_input, target, read.input->index, supplied);
        lower_value(code, *read.fallback, target);
        code.builder.place(supplied);
    }

    void operator()(const Import& import) const {
        const Word global = code.storage.global_for(*import.function, code.builder);
        Label known;
        code.emit(Op::try_global, target, global, known);
        const Register window = code.registers.allocate();
        code.emit_at(import.origin, Op::call_function, window,
                     code.functions.number_of(*import.function), false, false);
        code.emit(Op::take, target, window);
        code.emit(Op::store_global, global, target);
        code.builder.place(known);
    }

    void operator()(const ConstantData& data) const {
        const Word slot = code.builder.new_constant();
        Label known;
        code.emit(Op::try_constant, target, slot, known);
        lower_value(code, *data.value, target);
        code.emit(Op::store_constant, slot, target);
        code.builder.place(known);
    }

    void operator()(const Literal& literal) const {
        capture_text(code, literal.origin, literal.parts);
        code.emit_at(literal.origin, Op::end_text, target);
    }
    void operator()(const ExtendText& text) const {
        capture_text(code, text.origin, text.parts);
        lower_value(code, *text.head, target);
        code.emit_at(text.origin, Op::extend_text, target, code.registers.top());
        if (!text.origin.is_join) code.position_warning(code.at(text.head->origin), text.origin);
    }

    void operator()(const Prefix& prefix) const {
        code.emit_at(prefix.origin, instruction_for(prefix), target, operand(prefix.operand));
    }
    void operator()(const Arithmetic& arithmetic) const {
        const Origin& origin = arithmetic.origin;
        const auto [of_registers, with_number, after_number] = instructions_for(arithmetic);
        if (of_registers == Op::minimum || of_registers == Op::maximum) {
            const Source left = lower_source(code, *arithmetic.left);
            const Source right = lower_source(code, *arithmetic.right);
            const Word builtin = code.builder.builtin(of_registers == Op::minimum ? "min" : "max");
            return code.emit_at(origin, of_registers, target, builtin, left, right);
        }
        if (const auto* right = as<Number>(arithmetic.right); right != nullptr && with_number) {
            const Register left = operand(arithmetic.left);
            const double number = right->value;
            if (of_registers == Op::mod && number >= 1 && number <= 0x1p32 &&
                std::trunc(number) == number) {
                return code.emit_at(origin, Op::mod_whole, target, left, number, 1 / number);
            }
            return code.emit_at(origin, *with_number, target, left, number);
        }
        if (const auto* left = as<Number>(arithmetic.left); left != nullptr && after_number)
            return code.emit_at(origin, *after_number, target, operand(arithmetic.right),
                                left->value);
        const Register left = operand(arithmetic.left);
        code.emit_at(origin, of_registers, target, left, operand(arithmetic.right));
    }
    void operator()(const Compare& compare) const {
        const Register left = operand(compare.left);
        code.emit_at(compare.origin, Op::compare, target, left, operand(compare.right),
                     Word{compare.comparison});
    }
    void operator()(const Logical& logical) const { load_truth(logical); }
    void operator()(const IsSupplied& test) const { load_truth(test); }

    void operator()(const Concat& concat) const { lower_concat(code, concat, target); }
    void operator()(const List& list) const { lower_list(code, list, target); }
    void operator()(const Record& record) const { lower_record(code, record, target); }
    void operator()(const ComputedRecord& record) const {
        lower_computed_record(code, record, target);
    }
    void operator()(const NumberRange& range) const {
        code.emit_at(range.origin, Op::make_range, target, lower_bounds(code, range),
                     range.is_half_open);
    }
    void operator()(const GetField& field) const {
        const Register record = operand(field.record);
        code.emit_at(field.origin, Op::get_field, target, record, code.builder.field(field.name));
    }
    void operator()(const GetItem& item) const { lower_item(code, item, target); }

    void operator()(const Call& call) const { lower_call(code, call, target); }
    void operator()(const DirectCall& call) const { lower_call(code, call, target); }
    void operator()(const BuiltinCall& call) const { lower_builtin_call(code, call, target); }
    void operator()(const ConsumingCall& call) const { lower_consuming_call(code, call, target); }
    void operator()(const Inlined& inlined) const {
        const auto inside = code.enter(inlined);
        lower_value(code, *inlined.body, target);
    }
    void operator()(const Checked& checked) const {
        lower_value(code, *checked.value, target);
        jump_unless_satisfies(code, checked.origin, *checked.predicate, target,
                              code.mismatch(checked.origin, target, checked.description));
    }

    void operator()(const Scope& scope) const {
        lower_statements(code, scope.statements);
        lower_value(code, *scope.body, target);
    }
    void operator()(const Conditional& choice) const {
        lower_branches(code, choice, AfterBranch::goes_on,
                       [this](const Term& body) { lower_value(code, body, target); });
    }

    void operator()(const Generator& other) const { unreachable(other); }
    void operator()(const Pattern& other) const { unreachable(other); }
    void operator()(const Place& other) const { unreachable(other); }
    void operator()(const Invalid& other) const { unreachable(other); }

    Register operand(const Term* term) const { return lower_operand(code, *term); }

    void load_truth(const Term& condition) const {
        Label otherwise;
        Label end;
        jump_if(code, condition, false, otherwise);
        load_symbol(code, "true", target);
        code.emit(Op::jump, end);
        code.builder.place(otherwise);
        load_symbol(code, "false", target);
        code.builder.place(end);
    }
};

bool is_take_of(const Term* term, const Variable& variable) {
    const auto* take = as<Take>(term);
    return take != nullptr && take->variable == &variable;
}

}  // namespace

void lower_value(Emitter& code, const Term& term, Register target) {
    const auto temporaries = code.registers.temporaries();
    visit(term, ValueLowering{code, target});
}

void load_symbol(Emitter& code, std::string_view name, Register target) {
    const TextRef text = code.builder.text(name);
    code.emit(Op::load_symbol, target, code.builder.constant_for(text, Op::load_symbol, false),
              text);
}

Register lower_fresh(Emitter& code, const Term& term) {
    const Register reg = code.registers.allocate();
    lower_value(code, term, reg);
    return reg;
}

Register lower_operand(Emitter& code, const Term& term) {
    if (is<Read>(&term) || is<Take>(&term)) {
        const Variable& variable = *variable_used_by(term);
        if (const auto reg = code.storage.register_of(variable, code.function)) return *reg;
    }
    return lower_fresh(code, term);
}

Register lower_spendable(Emitter& code, const Term& term) {
    return is<Take>(&term) ? lower_operand(code, term) : lower_fresh(code, term);
}

Source lower_source(Emitter& code, const Term& term) {
    using Kind = vm::LiteralRow::Kind;
    Builder& builder = code.builder;
    const auto of_text = [&builder](Kind kind, TextRef text) {
        return builder.literal(kind, {text.offset, text.size});
    };
    if (const auto* number = as<Number>(&term))
        return builder.literal(Kind::number, bit_cast<std::array<Word, 2>>(number->value));
    if (const auto* character = as<Character>(&term))
        return builder.literal(Kind::character, {character->code, 0});
    if (const auto* symbol = as<Symbol>(&term))
        return of_text(Kind::symbol, builder.text(symbol->name));
    if (const auto* text = as<Text>(&term))
        return of_text(text->is_trusted ? Kind::trusted_text : Kind::text,
                       builder.text(text->pieces));
    if (const auto* read = as<Read>(&term)) {
        if (const auto global = global_of(code, *read->variable)) return Source::of_global(*global);
    }
    return Source::of_register(lower_operand(code, term));
}

// That is safe if the target is written only once the variable has been read for the last time.
bool can_compute_in(const Term& term, const Variable& variable) {
    if (traits_of(term.form).target == Target::written_last) return true;
    if (const auto* scope = as<Scope>(&term)) return can_compute_in(*scope->body, variable);
    if (const auto* inlined = as<Inlined>(&term)) return can_compute_in(*inlined->body, variable);
    if (const auto* choice = as<Conditional>(&term)) {
        const auto fits = [&](const auto& branch) {
            return can_compute_in(*branch.body, variable);
        };
        return can_compute_in(*choice->otherwise, variable) &&
               std::all_of(choice->branches.begin(), choice->branches.end(), fits);
    }
    // These start from their head, and a Take is a last read.
    if (const auto* text = as<ExtendText>(&term)) return is_take_of(text->head, variable);
    if (const auto* concat = as<Concat>(&term)) return is_take_of(concat->operands[0], variable);
    const auto* list = as<List>(&term);
    const auto* record = as<ComputedRecord>(&term);
    const Spread* head = leading_spread(list != nullptr     ? list->items
                                        : record != nullptr ? record->items
                                                            : Terms());
    return head != nullptr && is_take_of(head->collection, variable);
}

}  // namespace sennit::compiler
