#include "compiler/lowering/writing.hpp"

#include "compiler/lowering/builtins.hpp"
#include "compiler/lowering/calls.hpp"
#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/values.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {

void write_value(Emitter& code, const Expression& value, Sink& text) {
    if (const auto* plain = as<Text>(&value); plain != nullptr && plain->is_trusted)
        return text.hold(plain->pieces);
    if (const auto* character = as<Character>(&value);
        character != nullptr && character->is_trusted)
        return text.hold(text::encode(character->code));
    if (const auto* literal = as<Literal>(&value))
        return write_parts(code, literal->origin, literal->parts, text);
    if (is<Call>(&value) || is<DirectCall>(&value)) return lower_writing_call(code, value, text);
    if (const auto* inlined = as<Inlined>(&value)) {
        const auto inside = code.enter(*inlined);
        return lower_generator(code, *inlined->body, text);
    }
    if (const auto* call = as<BuiltinCall>(&value); call != nullptr && call->builtin->can_write)
        return write_builtin_call(code, *call, text);
    if (const auto* field = as<GetField>(&value)) {
        const Register record = lower_operand(code, *field->record);
        const TextRef prefix = text.take_prefix();
        code.emit_at(field->origin, code.escapes ? Op::strcat_field_escaped : Op::strcat_field,
                     prefix, record, code.builder.field(field->name));
        return text.blame_join(field->origin);
    }
    const auto* read = as<ReadInput>(&value);
    if (read != nullptr && read->fallback == nullptr && !code.escapes) {
        code.emit_at(read->origin, Op::strcat_input, text.take_prefix(), read->input->index);
        return text.blame_join(read->origin);
    }
    text.put(value.origin, lower_operand(code, value));
}

void write_placed(Emitter& code, const WritePlaced& placed, Sink& text) {
    const Word site = placed.site.word();
    const auto* field = as<GetField>(placed.value);
    if (field != nullptr && placed.watched.empty()) {
        const Register record = lower_operand(code, *field->record);
        const TextRef prefix = text.take_prefix();
        return code.emit_at(field->origin, Op::strcat_field_placed, prefix, record,
                            code.builder.field(field->name), site);
    }
    const Register value = lower_operand(code, *placed.value);
    const TextRef prefix = text.take_prefix();
    if (placed.watched.empty())
        return code.emit_at(placed.origin, Op::strcat_placed, prefix, value, site);
    code.emit_at(placed.origin, Op::strcat_watched, prefix, value, site,
                 code.builder.text(placed.watched), placed.is_alone);
}

void write_parts(Emitter& code, const Origin& origin, Terms parts, Sink& text) {
    if (!origin.is_join && !text.is_joining()) return lower_generators(code, parts, text);
    const Whereabouts join = code.at(origin);
    const auto elements = text.write_elements_of(origin.is_join ? &join : nullptr);
    lower_generators(code, parts, text);
}

}  // namespace sennit::compiler
