// General versions: jumps and loops.
#include "vm/interpreter/general.hpp"
#include "vm/interpreter/iteration.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/pieces.hpp"

namespace sennit::vm {
namespace {

void repeat_if(Machine& m, bool more, const char* body) {
    m.budget.spend();
    if (more) m.pc = body;
}

bool advance_items(Machine& m, Value* loop) {
    const Value list = loop[ItemLoop::list];
    if (list.is(Tag::list)) return advance_in_tuple(m.heap, loop);
    if (list.is(Tag::string)) return advance_in_string(m.heap, loop);
    if (list.is(Tag::range)) return advance_in_range(m.heap, loop);
    fail_with_hint(list.is(Tag::record)
                       ? "for a record's fields, write `for ([name, value] in entries record)`"
                       : "",
                   "`for` needs a list, but got {}", describe(m, list));
}

bool is_separator(Value value) {
    return is_padded_string(value) && value.string().size != 0;
}

// In a loop over lines, the separator is no string.
bool advance_pieces(Machine& m, Value* loop) {
    if (!is_padded_string(loop[PieceLoop::text])) return advance_items(m, loop + PieceLoop::text);
    String& whole = loop[PieceLoop::text].string();
    const Value separator = loop[PieceLoop::separator];
    const bool is_split = is_separator(separator);
    const std::uint64_t from = loop[PieceLoop::offset].bits();
    if (!starts_a_piece(whole, from, is_split)) return false;
    const text::Piece piece =
        is_split ? text::next_piece(whole.view(), to_size(from), separator.string().view())
                 : text::next_line(whole.view(), to_size(from));
    m.budget.spend_bytes(piece.next - from);
    set(m, loop[PieceLoop::variable], substring(m.heap, whole, piece.text));
    set(m, loop[PieceLoop::offset], Value::from_bits(piece.next));
    return true;
}

}  // namespace

SENNIT_GENERAL(halt) {
    m.current = m.pc;
}

SENNIT_GENERAL(jump) {
    m.pc = begin<Op::jump>(m).a;
}

SENNIT_GENERAL(loop) {
    repeat_if(m, true, begin<Op::loop>(m).a);
}

SENNIT_GENERAL(begin_range) {
    const auto [loop, half_open, exit] = begin<Op::begin_range>(m);
    const std::uint64_t size = range_size(m, loop[0], loop[1], loop[2], half_open);
    set(m, loop[RangeLoop::size], Value::of_number(static_cast<double>(size)));
    set(m, loop[RangeLoop::index], Value::of_number(-1));
    if (!advance_range_loop(m.heap, loop)) m.pc = exit;
}

SENNIT_GENERAL(next_range) {
    const auto [loop, body] = begin<Op::next_range>(m);
    repeat_if(m, advance_range_loop(m.heap, loop), body);
}

SENNIT_GENERAL(strcat_next_range) {
    const auto [text, loop, body] = begin<Op::strcat_next_range>(m);
    m.out.append(text);
    repeat_if(m, advance_range_loop(m.heap, loop), body);
}

SENNIT_GENERAL(begin_items) {
    const auto [loop, exit] = begin<Op::begin_items>(m);
    set(m, loop[ItemLoop::offset], {});
    if (!advance_items(m, loop)) m.pc = exit;
}

SENNIT_GENERAL(next_item) {
    const auto [loop, body] = begin<Op::next_item>(m);
    repeat_if(m, advance_items(m, loop), body);
}

SENNIT_GENERAL(strcat_next_item) {
    const auto [text, loop, body] = begin<Op::strcat_next_item>(m);
    m.out.append(text);
    repeat_if(m, advance_items(m, loop), body);
}

SENNIT_GENERAL(begin_pieces) {
    const auto [loop, index, exit] = begin<Op::begin_pieces>(m);
    const Builtin& builtin = plain_builtin(m, index, 2);
    Value& separator = loop[PieceLoop::separator];
    Value& whole = loop[PieceLoop::text];
    const bool is_split = builtin.arity == 2;
    if (!is_split) set(m, separator, {});
    if (separator.is(Tag::character)) set(m, separator, to_string(m, separator));
    if (!is_padded_string(whole) || (is_split && !is_separator(separator)))
        set(m, whole, builtin.function(m, builtin, is_split ? &separator : &whole));
    set(m, loop[PieceLoop::offset], {});
    if (!advance_pieces(m, loop)) m.pc = exit;
}

SENNIT_GENERAL(next_piece) {
    const auto [loop, body] = begin<Op::next_piece>(m);
    repeat_if(m, advance_pieces(m, loop), body);
}

}  // namespace sennit::vm
