#include "compiler/lowering/patterns.hpp"

#include "compiler/lowering/calls.hpp"
#include "compiler/lowering/collections.hpp"
#include "compiler/lowering/values.hpp"
#include "compiler/lowering/variables.hpp"

namespace sennit::compiler {
namespace {

// A case for each form of pattern.
struct PatternLowering {
    Emitter& code;
    Register source;
    Label& otherwise;

    void operator()(const Wildcard& /*wildcard*/) const {}
    void operator()(const Binding& binding) const {
        bind_variable(code, *binding.variable, source);
    }

    void operator()(const EqualTo& equal) const {
        const Word comparison = vm::is_equal;
        if (const auto* number = as<Number>(equal.constant))
            return code.emit(Op::jump_unless_number, source, number->value, comparison, otherwise);
        const auto temporaries = code.registers.temporaries();
        code.emit(Op::jump_unless, source, lower_fresh(code, *equal.constant), comparison,
                  otherwise);
    }

    void operator()(const ListPattern& list) const {
        Register item = code.registers.allocate(std::max<std::size_t>(list.items.size(), 1));
        code.emit(Op::unpack, item, static_cast<Word>(list.items.size()), source, otherwise);
        for (const Pattern* pattern : list.items) match_pattern(code, *pattern, item++, otherwise);
    }

    void operator()(const RecordPattern& record) const {
        code.emit(Op::match_record, source, code.builder.shape(sorted_names(record.fields)),
                  otherwise);
        for (const RecordPattern::Field& field : record.fields) match_field(field);
    }

    void operator()(const Guarded& guarded) const {
        for (const Term* predicate : guarded.predicates)
            jump_unless_satisfies(code, guarded.origin, *predicate, source, otherwise);
        match_pattern(code, *guarded.pattern, source, otherwise);
    }

    void operator()(const Expression& other) const { unreachable(other); }
    void operator()(const Generator& other) const { unreachable(other); }
    void operator()(const Place& other) const { unreachable(other); }
    void operator()(const Scope& other) const { unreachable(other); }
    void operator()(const Conditional& other) const { unreachable(other); }
    void operator()(const Invalid& other) const { unreachable(other); }

    void match_field(const RecordPattern::Field& field) const {
        const Register value = code.registers.allocate();
        Label missing;
        code.emit(Op::try_field, value, source, code.builder.field(field.name),
                  field.fallback != nullptr ? missing : otherwise);
        if (field.fallback != nullptr) {
            Label found;
            code.emit(Op::jump, found);
            code.builder.place(missing);
            lower_value(code, *field.fallback, value);
            code.builder.place(found);
        }
        match_pattern(code, *field.pattern, value, otherwise);
    }
};

}  // namespace

void match_pattern(Emitter& code, const Pattern& pattern, Register source, Label& otherwise) {
    visit(pattern, PatternLowering{code, source, otherwise});
}

void match_demand(Emitter& code, const Demand& demand, Register source) {
    Label never;
    match_pattern(code, *demand.pattern, source,
                  matches_anything(*demand.pattern)
                      ? never
                      : code.mismatch({demand.range}, source, demand.description));
}

void release_if_taken_apart(Emitter& code, const Pattern& matched, Register source) {
    if (is<ListPattern>(&matched) || is<RecordPattern>(&matched)) code.release(source);
}

}  // namespace sennit::compiler
