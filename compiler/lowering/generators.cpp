// Generators and statements. Within a literal, every loop, branch, nested literal and call writes
// straight to the output: there is no list of pieces, and no string in between.
#include <algorithm>
#include <array>

#include "compiler/lowering/lowering.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {

namespace {

// A list prints as its elements in brackets, unless one is a character.
bool is_never_character(const Term* term) {
    if (term->form == Form::variable) return term->variable->counts && !term->variable->is_assigned;
    return term->form == Form::number || term->form == Form::symbol || term->form == Form::text ||
           term->form == Form::string || (term->form >= Form::unary && term->form <= Form::record);
}

}  // namespace

void Lowering::statements(std::span<Term* const> terms) {
    Sink nowhere(Sink::nowhere);
    for (Term* term : terms) generate(*term, nowhere);
}

void Lowering::generate(Term& term, Sink& sink) {
    // The variables of these two last until the end of the enclosing scope.
    if (term.form == Form::bind) return bind(term[0], fresh(term[1]));
    if (term.form == Form::functions) return define_functions(term);

    const Temporaries temporaries(*this);
    switch (term.form) {
        case Form::scope:
        case Form::sequence:
            for (Term* part : term.parts) generate(*part, sink);
            return;
        case Form::conditional:
            flush(sink);
            return conditional(term, [&](Term& branch) {
                generate(branch, sink);
                flush(sink);
                return true;
            });
        case Form::spread: return spread(term, sink);
        case Form::for_loop: return for_loop(term, sink);
        case Form::while_loop: return while_loop(term, sink);
        case Form::assign: return assign(term);
        case Form::transform: return transform(term);
        case Form::discard: fresh(term[0]); return;
        case Form::assertion: {
            Label holds;
            jump_if(term[0], true, holds);
            emit_at(term, Op::fail, builder_.text("assertion failed"));
            return builder_.place(holds);
        }
        default:
            return sink.kind == Sink::strcat ? write(term, sink) : put(term, operand(term), sink);
    }
}

void Lowering::put(const Term& source, Register reg, Sink& sink) {
    if (sink.kind == Sink::list) return emit(Op::push, sink.reg, reg);
    const Op op = sink.kind == Sink::chars ? (escapes_ ? Op::char_escaped : Op::char_)
                                           : (escapes_ ? Op::strcat_escaped : Op::strcat);
    emit_at(source, op, prefix(sink), reg);
}

void Lowering::write(Term& term, Sink& sink) {
    if (add_constant_text(term, sink)) return;
    switch (term.form) {
        case Form::string:
            for (Term* part : term.parts) generate(*part, sink);
            return;
        case Form::write_repr: return write_repr(term, term[0], sink);
        case Form::write_chars:
            sink.kind = Sink::chars;
            generate(term[0], sink);
            sink.kind = Sink::strcat;
            return;
        case Form::write_block:
            flush(sink);
            emit(Op::begin_block, builder_.text(term.name));
            generate(term[0], sink);
            flush(sink);
            return emit_at(term, Op::end_block, term.flag);
        case Form::call: {
            flush(sink);
            const Register reg = allocate();
            if (!call(term, reg, CallMode::writes_result)) put(term, reg, sink);
            return;
        }
        case Form::get_field: {
            if (escapes_) break;
            const Register record = operand(term[0]);
            const TextRef text = prefix(sink);
            return emit_at(term, Op::strcat_field, text, record, builder_.field(term.name));
        }
        case Form::input:
            if (escapes_ || !term.parts.empty()) break;
            return emit_at(term, Op::strcat_input, prefix(sink), term.input->index);
        default: break;
    }
    put(term, operand(term), sink);
}

void Lowering::write_repr(const Term& source, Term& term, Sink& sink) {
    const Temporaries temporaries(*this);
    if (term.form != Form::list || escapes_ || !unit_.compilation.fold ||
        !std::all_of(term.parts.begin(), term.parts.end(), is_never_character)) {
        const Register reg = operand(term);
        return emit_at(source, Op::repr, prefix(sink), reg);
    }
    sink.text.emplace_back("[");
    for (std::size_t i = 0; i < term.parts.size(); ++i) {
        if (i != 0) sink.text.emplace_back(",");
        write_repr(source, term[i], sink);
    }
    sink.text.emplace_back("]");
}

// Adds the term to the literal text, if it is a constant that needs no escaping.
bool Lowering::add_constant_text(const Term& term, Sink& sink) {
    if (term.form > Form::text || (!term.flag && (escapes_ || !unit_.compilation.fold)))
        return false;
    if (term.form == Form::text) {
        sink.text.insert(sink.text.end(), term.pieces.begin(), term.pieces.end());
    } else if (term.form == Form::symbol) {
        sink.text.push_back(term.name);
    } else {
        std::array<char, text::number_room> bytes{};
        const char* end = term.form == Form::number ? text::write_number(term.number, bytes.data())
                                                    : text::encode(term.character, bytes.data());
        sink.text.push_back(unit_.arena.copy(std::string_view(bytes.data(), end)));
    }
    return true;
}

TextRef Lowering::prefix(Sink& sink) {
    const TextRef text = builder_.text(sink.text);
    sink.text.clear();
    if (text.size <= vm::short_text) return text;
    emit(Op::strcat_text, text);
    return {};
}

void Lowering::capture(std::span<Term* const> parts) {
    emit(Op::begin_text);
    Sink sink(Sink::strcat);
    for (Term* part : parts) generate(*part, sink);
    flush(sink);
}

void Lowering::flush(Sink& sink) {
    if (const TextRef text = prefix(sink); text.size != 0) emit(Op::strcat_text, text);
}

}  // namespace sennit::compiler
