// Pattern matching.
#include "compiler/lowering/lowering.hpp"

namespace sennit::compiler {

Label& Lowering::mismatch(const Term& described, Register source) {
    Mismatch& added = mismatches_.emplace_back();
    added.value = source;
    added.pattern = &described;
    return added.label;
}

void Lowering::bind(Term& pattern, Register source) {
    if (pattern.form == Form::described)
        return match(pattern[0], source, mismatch(pattern, source));
    Label never;
    match(pattern, source, never);
}

void Lowering::match(Term& pattern, Register source, Label& otherwise) {
    switch (pattern.form) {
        case Form::wildcard: return;
        case Form::variable: return bind_variable(*pattern.variable, source);
        case Form::number:
            return emit(Op::jump_unless_number, source, pattern.number, Word{vm::is_equal},
                        otherwise);
        case Form::list_pattern: {
            Register item = allocate(std::max<std::size_t>(pattern.parts.size(), 1));
            emit(Op::unpack, item, static_cast<Word>(pattern.parts.size()), source, otherwise);
            for (Term* part : pattern.parts) match(*part, item++, otherwise);
            return;
        }
        case Form::record_pattern: {
            std::vector<std::string_view> names;
            emit(Op::match_record, source, shape_of(pattern, names), otherwise);
            for (const Term* field : pattern.parts) match_field(*field, source, otherwise);
            return;
        }
        case Form::guarded: {
            const Register verdict = allocate();
            apply(pattern, pattern[1], source, verdict);
            emit(Op::jump_if, verdict, false, otherwise);
            top_ = verdict;
            return match(pattern[0], source, otherwise);
        }
        default: {
            const Temporaries temporaries(*this);
            return emit(Op::jump_unless, source, fresh(pattern), Word{vm::is_equal}, otherwise);
        }
    }
}

void Lowering::match_field(const Term& field, Register record, Label& otherwise) {
    const Register reg = allocate();
    const bool has_default = field.parts.size() == 2;
    Label missing;
    emit(Op::try_field, reg, record, builder_.field(field.name), has_default ? missing : otherwise);
    if (has_default) {
        Label found;
        emit(Op::jump, found);
        builder_.place(missing);
        value(field[1], reg);
        builder_.place(found);
    }
    match(field[0], reg, otherwise);
}

}  // namespace sennit::compiler
