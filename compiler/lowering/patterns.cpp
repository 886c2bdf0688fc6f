#include "compiler/lowering/patterns.hpp"

#include "compiler/lowering/calls.hpp"
#include "compiler/lowering/collections.hpp"
#include "compiler/lowering/values.hpp"
#include "compiler/lowering/variables.hpp"
#include "compiler/terms/walk.hpp"

namespace sennit::compiler {
namespace {

// Whether it has a default or a predicate, which must run before the next field is looked for.
bool runs_code(const Pattern& pattern) {
    bool runs = false;
    for_each_term(pattern, [&runs](const Term& term) {
        if (const auto* record = as<RecordPattern>(&term)) {
            for (const auto& field : record->fields) runs = runs || field.fallback != nullptr;
        }
        runs = runs || is<Guarded>(&term);
    });
    return runs;
}

// Whether it is a list or record whose parts cannot fail to match, once it has been taken apart.
bool has_only_names(const Pattern& pattern) {
    bool holds = is<ListPattern>(&pattern) || is<RecordPattern>(&pattern);
    for_each_child(pattern, [&holds](const Term& part) {
        holds = holds && (is<Binding>(&part) || is<Wildcard>(&part));
    });
    return holds;
}

// A case for each form of pattern.
struct PatternLowering {
    Emitter& code;
    Register source;
    Label& otherwise;
    bool takes_source = false;  // Only for a pattern that has_only_names.

    void operator()(const Wildcard& /*wildcard*/) const {}
    void operator()(const Binding& binding) const {
        bind_variable(code, *binding.variable, source);
    }

    void operator()(const EqualTo& equal) const {
        code.emit(Op::jump_if_matches, Source::of_register(source),
                  lower_source(code, *equal.constant), false, otherwise);
    }

    void operator()(const ListPattern& list) const {
        Register item = code.registers.allocate(std::max<std::size_t>(list.items.size(), 1));
        code.emit(takes_source ? Op::unpack_taken : Op::unpack, item,
                  static_cast<Word>(list.items.size()), source, otherwise);
        for (const Pattern* pattern : list.items) match_pattern(code, *pattern, item++, otherwise);
    }

    void operator()(const RecordPattern& record) const {
        const Word shape = shape_of(code, record.fields);
        if (runs_code(record)) {
            code.emit(Op::match_record, source, shape, otherwise);
            for (const RecordPattern::Field& field : record.fields) match_field(field);
            return;
        }
        const auto count = static_cast<Word>(record.fields.size());
        Register item = code.registers.allocate(std::max<Word>(count, 1));
        code.emit(Op::unpack_record, item, count, source, shape, takes_source, otherwise);
        for (const RecordPattern::Field& field : record.fields)
            match_pattern(code, *field.pattern, item++, otherwise);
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

Label& mismatch_of(Emitter& code, const Demand& demand, Register source) {
    return code.mismatch({demand.range}, source, demand.description,
                         demand.is_parameter ? Op::reject_inlined : Op::mismatch);
}

// `let [key, value] = split "=" line` seldom needs its list to be made.
void bind_pieces(Emitter& code, const BuiltinCall& split, const Demand& demand) {
    const std::span<Pattern*> names = as<ListPattern>(demand.pattern)->items;
    const auto count = static_cast<Word>(names.size());
    Register piece = code.registers.allocate(count);
    const auto temporaries = code.registers.temporaries();
    const Source separator = lower_source(code, *split.arguments[0]);
    const Source whole = lower_source(code, *split.arguments[1]);
    Label done;
    code.emit_at(split.origin, Op::try_split, piece, count, separator, whole, done);
    const Register list = code.registers.allocate();
    code.emit(Op::apply_builtin, list, code.builder.builtin("split"), separator, whole);
    code.emit(Op::unpack_taken, piece, count, list, mismatch_of(code, demand, list));
    code.builder.place(done);
    for (const Pattern* name : names) match_pattern(code, *name, piece++, done);
}

}  // namespace

void match_pattern(Emitter& code, const Pattern& pattern, Register source, Label& otherwise) {
    visit(pattern, PatternLowering{code, source, otherwise});
}

void match_last_use(Emitter& code, const Pattern& pattern, Register source, Label& otherwise) {
    const bool takes = has_only_names(pattern);
    visit(pattern, PatternLowering{code, source, otherwise, takes});
    if (!takes && (is<ListPattern>(&pattern) || is<RecordPattern>(&pattern))) code.release(source);
}

void match_demand(Emitter& code, const Demand& demand, Register source) {
    Label never;
    match_last_use(code, *demand.pattern, source,
                   matches_anything(*demand.pattern) ? never : mismatch_of(code, demand, source));
}

void lower_bind(Emitter& code, const Bind& bind) {
    const Pattern* pattern = bind.target.pattern;
    const auto* call = as<BuiltinCall>(bind.value);
    if (call != nullptr && call->builtin->name == "split" && is<ListPattern>(pattern) &&
        has_only_names(*pattern) && !as<ListPattern>(pattern)->items.empty()) {
        return bind_pieces(code, *call, bind.target);
    }
    // A name needs a register of its own, but a value that is taken apart can be where it lies.
    const bool is_taken_apart = is<ListPattern>(pattern) || is<RecordPattern>(pattern);
    match_demand(
        code, bind.target,
        is_taken_apart ? lower_spendable(code, *bind.value) : lower_fresh(code, *bind.value));
}

}  // namespace sennit::compiler
