#include "compiler/lowering/conditions.hpp"

#include <optional>

#include "compiler/lowering/builtins.hpp"
#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/values.hpp"
#include "vm/values/value.hpp"

namespace sennit::compiler {
namespace {

// Whether it gives a boolean or fails, in just the same way, as a value and as a condition. `a < b`
// does not: of lists it gives a list, which a condition refuses there and then.
bool is_test(const Term& term) {
    if (const auto* compare = as<Compare>(&term)) return compare->is_equality();
    if (const auto* prefix = as<Prefix>(&term))
        return prefix->operation == Prefix::logical_not && is_test(*prefix->operand);
    if (const auto* scope = as<Scope>(&term)) return is_test(*scope->body);
    if (const auto* inlined = as<Inlined>(&term)) return is_test(*inlined->body);
    if (const auto* call = as<BuiltinCall>(&term)) return has_own_jump(*call);
    return is<Logical>(&term) || is<IsSupplied>(&term);
}

// Its text, if it is a constant that an instruction can carry. `[]` is equal to "".
std::optional<std::string> short_text_of(const Term& term) {
    const auto* constant = as<ConstantData>(&term);
    if (as_list_of(constant != nullptr ? constant->value : &term, 0) != nullptr) return "";
    const auto* text = as<Text>(&term);
    if (text == nullptr) return {};
    std::string bytes = text->joined();
    if (bytes.size() > vm::short_text) return {};
    return bytes;
}

void jump_if_equals(Emitter& code, const Compare& compare, bool wanted, Label& target) {
    const Origin& origin = compare.origin;
    if (compare.is_quiet) {
        const Source left = lower_source(code, *compare.left);
        return code.emit(Op::jump_if_matches, left, lower_source(code, *compare.right), wanted,
                         target);
    }
    if (const auto* number = as<Number>(compare.right)) {
        return code.emit_at(origin, Op::jump_if_equal_number, lower_operand(code, *compare.left),
                            number->value, wanted, target);
    }
    if (const std::optional<std::string> text = short_text_of(*compare.right)) {
        const Register left = lower_operand(code, *compare.left);
        return code.emit_at(origin, Op::jump_if_equal_text, left, code.builder.text(*text), wanted,
                            target);
    }
    const Source left = lower_source(code, *compare.left);
    code.emit_at(origin, Op::jump_if_equal, left, lower_source(code, *compare.right), wanted,
                 target);
}

struct Jumps {
    Op of_registers;
    Op with_number;
};

Jumps jumps_for(vm::Comparison order) {
    if (order == vm::is_less) return {Op::jump_if_less, Op::jump_if_less_number};
    if (order == vm::is_less_or_equal) return {Op::jump_if_at_most, Op::jump_if_at_most_number};
    if (order == vm::is_greater) return {Op::jump_if_greater, Op::jump_if_greater_number};
    return {Op::jump_if_at_least, Op::jump_if_at_least_number};
}

void jump_if_compares(Emitter& code, const Compare& compare, bool wanted, Label& target) {
    if (compare.is_equality())
        return jump_if_equals(code, compare, wanted == (compare.comparison == vm::is_equal),
                              target);
    const auto [of_registers, with_number] = jumps_for(compare.comparison);
    const Register left = lower_operand(code, *compare.left);
    if (const auto* number = as<Number>(compare.right))
        return code.emit_at(compare.origin, with_number, left, number->value, wanted, target);
    code.emit_at(compare.origin, of_registers, left, lower_operand(code, *compare.right), wanted,
                 target);
}

void jump_if_logical(Emitter& code, const Logical& logical, bool wanted, Label& target) {
    // One true operand decides `||`, and one false decides `&&`.
    const bool deciding = logical.connective == Logical::any;
    Label decided_otherwise;
    for (const Term* operand : logical.operands.first(logical.operands.size() - 1))
        jump_if(code, *operand, deciding, deciding == wanted ? target : decided_otherwise);
    jump_if(code, *logical.operands.back(), wanted, target);
    code.builder.place(decided_otherwise);
}

}  // namespace

void jump_if(Emitter& code, const Term& condition, bool wanted, Label& target) {
    const auto temporaries = code.registers.temporaries();
    if (const auto* compare = as<Compare>(&condition))
        return jump_if_compares(code, *compare, wanted, target);
    if (const auto* logical = as<Logical>(&condition))
        return jump_if_logical(code, *logical, wanted, target);
    if (const auto* test = as<IsSupplied>(&condition))
        return code.emit(Op::jump_if_supplied, test->input->index, wanted, target);
    if (const auto* prefix = as<Prefix>(&condition);
        prefix != nullptr && prefix->operation == Prefix::logical_not) {
        return jump_if(code, *prefix->operand, !wanted, target);
    }
    if (const auto* call = as<BuiltinCall>(&condition); call != nullptr && has_own_jump(*call))
        return jump_if_builtin(code, *call, wanted, target);
    if (const auto* scope = as<Scope>(&condition); scope != nullptr && is_test(*scope)) {
        lower_statements(code, scope->statements);
        return jump_if(code, *scope->body, wanted, target);
    }
    if (const auto* inlined = as<Inlined>(&condition); inlined != nullptr && is_test(*inlined)) {
        const auto inside = code.enter(*inlined);
        return jump_if(code, *inlined->body, wanted, target);
    }
    code.emit_at(condition.origin, Op::jump_if, lower_operand(code, condition), wanted, target);
}

void lower_branches(Emitter& code, const Conditional& choice, AfterBranch after,
                    const std::function<void(const Term&)>& lower_body) {
    Label end;
    for (const Conditional::Branch& branch : choice.branches) {
        Label next;
        jump_if(code, *branch.condition, false, next);
        lower_body(*branch.body);
        const bool is_last = &branch == &choice.branches.back() && choice.otherwise == nullptr;
        if (after == AfterBranch::goes_on && !is_last) code.emit(Op::jump, end);
        code.builder.place(next);
    }
    if (choice.otherwise != nullptr) lower_body(*choice.otherwise);
    code.builder.place(end);
}

}  // namespace sennit::compiler
