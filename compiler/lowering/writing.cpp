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
        return lower_generators(code, literal->parts, text);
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
        return code.emit_at(field->origin,
                            code.escapes ? Op::strcat_field_escaped : Op::strcat_field, prefix,
                            record, code.builder.field(field->name));
    }
    const auto* read = as<ReadInput>(&value);
    if (read != nullptr && read->fallback == nullptr && !code.escapes)
        return code.emit_at(read->origin, Op::strcat_input, text.take_prefix(), read->input->index);
    text.put(value.origin, lower_operand(code, value));
}

}  // namespace sennit::compiler
