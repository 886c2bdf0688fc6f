#include "compiler/lowering/generators.hpp"

#include "compiler/lowering/assignments.hpp"
#include "compiler/lowering/collections.hpp"
#include "compiler/lowering/conditions.hpp"
#include "compiler/lowering/loops.hpp"
#include "compiler/lowering/patterns.hpp"
#include "compiler/lowering/values.hpp"
#include "compiler/lowering/variables.hpp"
#include "compiler/lowering/writing.hpp"

namespace sennit::compiler {
namespace {

// A case for each form of generator.
struct GeneratorLowering {
    Emitter& code;
    Sink& sink;

    void operator()(const Expression& value) const {
        if (sink.is_text()) return write_value(code, value, sink);
        if (sink.is_list() && !is<Read>(&value))
            return code.emit(Op::push_taken, sink.collector(), lower_spendable(code, value));
        if (const List* pair = sink.is_record() ? as_pair(value) : nullptr) return put_field(*pair);
        sink.put(value.origin, lower_operand(code, value));
    }

    void operator()(const Sequence& sequence) const {
        lower_generators(code, sequence.items, sink);
    }
    void operator()(const Scope& scope) const {
        lower_statements(code, scope.statements);
        lower_generator(code, *scope.body, sink);
    }
    void operator()(const Conditional& choice) const {
        sink.flush();
        lower_branches(code, choice, AfterBranch::goes_on, [this](const Term& body) {
            lower_generator(code, body, sink);
            sink.flush();
        });
    }
    void operator()(const Spread& spread) const { lower_spread(code, spread, sink); }
    void operator()(const ForLoop& loop) const { lower_for(code, loop, sink); }
    void operator()(const WhileLoop& loop) const { lower_while(code, loop, sink); }

    void operator()(const Bind& bind) const { lower_bind(code, bind); }
    void operator()(const DefineFunctions& group) const { define_functions(code, group); }
    void operator()(const Assign& assign) const { lower_assign(code, assign); }
    void operator()(const Transform& transform) const { lower_transform(code, transform); }
    void operator()(const Discard& discard) const {
        code.release(lower_fresh(code, *discard.value));
    }
    void operator()(const Assertion& assertion) const {
        Label holds;
        jump_if(code, *assertion.condition, true, holds);
        code.emit_at(assertion.origin, Op::fail, code.builder.text("assertion failed"));
        code.builder.place(holds);
    }

    void operator()(const WriteRepr& repr) const {
        const Register value = lower_operand(code, *repr.value);
        code.emit_at(repr.origin, Op::repr, sink.take_prefix(), value);
    }
    void operator()(const WriteChars& chars) const {
        const auto as_characters = sink.write_characters();
        lower_generator(code, *chars.codes, sink);
    }
    void operator()(const WriteBlock& block) const {
        sink.flush();
        code.emit(Op::begin_block, code.builder.text(block.indentation));
        lower_generator(code, *block.content, sink);
        sink.flush();
        code.emit_at(block.origin, Op::end_block, block.is_followed_by_line_break);
    }
    void operator()(const WritePlaced& placed) const { write_placed(code, placed, sink); }
    void operator()(const WriteSeparator& separator) const {
        sink.flush();
        code.emit(Op::strcat_separator, code.builder.text(separator.text),
                  register_of(code, *separator.variable));
    }

    void operator()(const Pattern& other) const { unreachable(other); }
    void operator()(const Place& other) const { unreachable(other); }
    void operator()(const Invalid& other) const { unreachable(other); }

    // `name: value` need not be made as a pair.
    void put_field(const List& pair) const {
        const Term& name = *pair.items[0];
        if (const auto* symbol = as<Symbol>(&name)) {
            const Register value = lower_spendable(code, *pair.items[1]);
            return code.emit_at(pair.origin, Op::put_named, sink.collector(),
                                code.builder.field(symbol->name), value);
        }
        // The value may take the variable that holds the name.
        const Source symbol = is<Read>(&name) ? Source::of_register(lower_fresh(code, name))
                                              : lower_source(code, name);
        code.emit_at(pair.origin, Op::put_field, sink.collector(), symbol,
                     lower_spendable(code, *pair.items[1]));
    }
};

}  // namespace

void lower_generator(Emitter& code, const Term& term, Sink& sink) {
    const Register top = code.registers.top();
    visit(term, GeneratorLowering{code, sink});
    // The variables of these two last as long as the term that holds them.
    if (!is<Bind>(&term) && !is<DefineFunctions>(&term)) code.registers.free_from(top);
}

void lower_generators(Emitter& code, Terms terms, Sink& sink) {
    for (const Term* term : terms) lower_generator(code, *term, sink);
}

void lower_statements(Emitter& code, Terms statements) {
    Sink nowhere = Sink::nowhere(code);
    lower_generators(code, statements, nowhere);
}

void capture_text(Emitter& code, const Origin& origin, Terms parts) {
    code.emit(Op::begin_text);
    Sink text = Sink::text(code);
    write_parts(code, origin, parts, text);
    text.flush();
}

}  // namespace sennit::compiler
