#include "compiler/lowering/functions.hpp"

#include "compiler/lowering/calls.hpp"
#include "compiler/lowering/conditions.hpp"
#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/patterns.hpp"
#include "compiler/lowering/values.hpp"
#include "compiler/lowering/writing.hpp"

namespace sennit::compiler {
namespace {

// A caller that is writing text has the literal written in place, and any other gets a string.
void return_literal(Emitter& code, const Literal& literal) {
    code.emit(Op::begin_result);
    Sink text = Sink::text(code);
    write_parts(code, literal.origin, literal.parts, text);
    const TextRef last = text.take_prefix();
    code.emit(Op::return_text, last, code.registers.touched());
}

void return_result(Emitter& code, const Term& term) {
    const auto path = code.registers.returning_path();
    const auto temporaries = code.registers.temporaries();
    if (const auto* choice = as<Conditional>(&term)) {
        return lower_branches(code, *choice, AfterBranch::returned,
                              [&code](const Term& body) { return_result(code, body); });
    }
    if (const auto* scope = as<Scope>(&term)) {
        lower_statements(code, scope->statements);
        return return_result(code, *scope->body);
    }
    if (const auto* inlined = as<Inlined>(&term)) {
        const auto inside = code.enter(*inlined);
        return return_result(code, *inlined->body);
    }
    if (const auto* literal = as<Literal>(&term)) return return_literal(code, *literal);
    if (can_be_tail_call(*code.function.file, term)) return lower_tail_call(code, term);
    const Register result = lower_operand(code, term);
    // Writing a constant cannot go wrong, so its line need not be stored.
    if (!is_constant(term)) code.position(term.origin);
    code.emit(Op::return_value, result, code.registers.touched());
}

// A caller with the list `[a, b]` enters here. One with `a` and `b` enters at the address returned.
Word unpack_parameter(Emitter& code, const ListPattern& list, Register parameter,
                      Label& otherwise) {
    code.registers.free_from(parameter);
    Register item = code.registers.allocate(list.items.size());
    code.emit(Op::unpack_taken, item, static_cast<Word>(list.items.size()), parameter, otherwise);
    const Word direct_entry = code.builder.here();
    for (const Pattern* pattern : list.items) match_pattern(code, *pattern, item++, otherwise);
    return direct_entry;
}

void lower_cases(Emitter& code, vm::FunctionRow& row) {
    const Function& function = code.function;
    Register parameter = 1;
    Label otherwise;
    for (const Pattern* pattern : function.leading)
        match_pattern(code, *pattern, parameter++, otherwise);
    for (const Function::Case& each : function.cases) {
        code.builder.place(otherwise);
        const auto temporaries = code.registers.temporaries();
        if (const ListPattern* list = unpackable_parameter(function)) {
            row.direct_entry = unpack_parameter(code, *list, parameter, otherwise);
        } else {
            match_last_use(code, *each.pattern, parameter, otherwise);
        }
        return_result(code, *each.body);
    }
    if (!otherwise.is_used()) return;
    code.builder.place(otherwise);
    const Range rejecter =
        function.cases.size() == 1 ? function.cases[0].pattern->origin.range : function.range;
    code.emit_at({rejecter}, Op::reject, parameter, code.builder.text(function.rejection));
}

}  // namespace

vm::FunctionRow lower_function(Emitter& code) {
    const Function& function = code.function;
    const Word entry = code.builder.here();
    vm::FunctionRow row{entry, entry, 0, static_cast<Word>(function.arity()),
                        code.builder.text(function.name)};
    code.registers.allocate(1 + function.arity());
    if (function.is_file()) {
        code.position({function.range});
        return_result(code, *function.cases[0].body);
    } else {
        lower_cases(code, row);
    }
    code.emit_mismatches();
    row.registers = code.registers.used();
    return row;
}

}  // namespace sennit::compiler
