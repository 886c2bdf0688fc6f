#include "compiler/lowering/conditions.hpp"

#include "compiler/lowering/builtins.hpp"
#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/values.hpp"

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

void jump_if_compares(Emitter& code, const Compare& compare, bool wanted, Label& target) {
    if (compare.is_equality() && !is<Number>(compare.right)) {
        const Source left = lower_source(code, *compare.left);
        return code.emit_at(compare.origin, Op::jump_if_equal, left,
                            lower_source(code, *compare.right),
                            wanted == (compare.comparison == vm::is_equal), target);
    }
    const Word comparison = compare.comparison | (wanted ? Word{vm::negated} : 0);
    const Register left = lower_operand(code, *compare.left);
    if (const auto* number = as<Number>(compare.right)) {
        return code.emit_at(compare.origin, Op::jump_unless_number, left, number->value, comparison,
                            target);
    }
    code.emit_at(compare.origin, Op::jump_unless, left, lower_operand(code, *compare.right),
                 comparison, target);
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

void jump_if_supplied(Emitter& code, const Input& input, bool wanted, Label& target) {
    Label supplied;
    code.emit(Op::try_input, code.registers.allocate(), input.index, wanted ? target : supplied);
    if (!wanted) code.emit(Op::jump, target);
    code.builder.place(supplied);
}

}  // namespace

void jump_if(Emitter& code, const Term& condition, bool wanted, Label& target) {
    const auto temporaries = code.registers.temporaries();
    if (const auto* compare = as<Compare>(&condition))
        return jump_if_compares(code, *compare, wanted, target);
    if (const auto* logical = as<Logical>(&condition))
        return jump_if_logical(code, *logical, wanted, target);
    if (const auto* test = as<IsSupplied>(&condition))
        return jump_if_supplied(code, *test->input, wanted, target);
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
