// General versions: writing and capturing text.
#include "vm/interpreter/general.hpp"
#include "vm/operations/extending.hpp"
#include "vm/operations/operations.hpp"

namespace sennit::vm {
namespace {

[[gnu::always_inline]] inline void write_prefix(Machine& m, std::string_view prefix) {
    m.out.cursor = text::copy_brief(prefix, m.out.room(short_text));
}

[[gnu::noinline]] void insert(Machine& m, Value value) {
    m.check_inserted(value);
    emit_string(m, value);
}

template <Op op, class Emit>
void write(Machine& m, Emit emit) {
    const auto [prefix, value] = begin<op>(m);
    write_prefix(m, prefix);
    emit(m, value);
}

template <Op op>
void write_field(Machine& m) {
    const auto [prefix, record, field] = begin<op>(m);
    write_prefix(m, prefix);
    insert(m, get_field(m, record, field));
}

template <Op op>
void write_builtin(Machine& m) {
    const auto operands = begin<op>(m);
    write_prefix(m, operands.a);
    const Builtin& builtin = plain_builtin(m, operands.b, 2);
    require_sound(builtin.write != nullptr);
    const std::array arguments = {operands.c, operands.d};
    builtin.write(m, builtin, arguments.data());
}

}  // namespace

// clang-format off
SENNIT_GENERAL(strcat) { write<Op::strcat>(m, insert); }
SENNIT_GENERAL(strcat_escaped) { write<Op::strcat_escaped>(m, insert); }
SENNIT_GENERAL(repr) { write<Op::repr>(m, emit_repr); }
SENNIT_GENERAL(char_) { write<Op::char_>(m, emit_char); }
SENNIT_GENERAL(char_escaped) { write<Op::char_escaped>(m, emit_char); }
SENNIT_GENERAL(strcat_field) { write_field<Op::strcat_field>(m); }
SENNIT_GENERAL(strcat_field_escaped) { write_field<Op::strcat_field_escaped>(m); }
SENNIT_GENERAL(strcat_builtin) { write_builtin<Op::strcat_builtin>(m); }
SENNIT_GENERAL(strcat_format) { write_builtin<Op::strcat_format>(m); }
// clang-format on

SENNIT_GENERAL(format) {
    const auto [result, builtin, specification, value, packed] = begin<Op::format>(m);
    set(m, result, apply_builtin(m, builtin, specification, value));
}

SENNIT_GENERAL(strcat_text) {
    m.out.append(begin<Op::strcat_text>(m).a);
}

SENNIT_GENERAL(strcat_input) {
    const auto [prefix, index] = begin<Op::strcat_input>(m);
    write_prefix(m, prefix);
    insert(m, *share(m.heap, load_input(m, index)));
}

SENNIT_GENERAL(strcat_separator) {
    const auto [separator, has_begun] = begin<Op::strcat_separator>(m);
    if (!has_begun.same(Value())) write_prefix(m, separator);
    set(m, has_begun, Value::of_number(1));
}

SENNIT_GENERAL(begin_text) {
    begin<Op::begin_text>(m);
    m.out.begin_capture();
}

SENNIT_GENERAL(begin_result) {
    begin<Op::begin_result>(m);
    if (m.frame->mode != Frame::writes_result) m.out.begin_capture();
}

SENNIT_GENERAL(end_text) {
    const auto [result] = begin<Op::end_text>(m);
    set(m, result, m.out.end_capture());
}

SENNIT_GENERAL(append_text) {
    const auto [list, first_dead] = begin<Op::append_text>(m);
    release_dead(m, list, first_dead);
    if (list.is(Tag::string) && (!m.out.escapes() || list.string().trusted))
        return m.out.end_capture_onto(list);
    append(m, list, *m.out.end_capture());
}

SENNIT_GENERAL(extend_text) {
    const auto [head, first_dead] = begin<Op::extend_text>(m);
    release_dead(m, head, first_dead);
    m.check_inserted(head);
    extend_with_capture(m, head);
}

SENNIT_GENERAL(begin_block) {
    m.out.begin_block(begin<Op::begin_block>(m).a);
}

SENNIT_GENERAL(end_block) {
    m.out.end_block(begin<Op::end_block>(m).a);
}

}  // namespace sennit::vm
