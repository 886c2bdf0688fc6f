// Fast paths for jumps and loops. See core.hpp.
#pragma once

#include "vm/interpreter/fast_text.hpp"
#include "vm/interpreter/iteration.hpp"

namespace sennit::vm {

SENNIT_FAST(jump) {
    core.pc = core.operands<Op::jump>().a;
    return true;
}

SENNIT_FAST(loop) {
    if (!core.m.budget.try_step()) return declined();
    core.pc = core.operands<Op::loop>().a;
    return true;
}

// For a step of 1 over a whole number of steps.
SENNIT_FAST(begin_range) {
    auto [loop, half_open, exit] = core.operands<Op::begin_range>();
    constexpr std::uint32_t longest = 0xFFFFFFFF;
    const double steps = loop[1].number() - loop[0].number();
    if (loop[RangeLoop::step].number() != 1 || std::isnan(steps) ||
        index_below(Value::of_number(steps), longest) == longest) {
        return declined();
    }
    loop[RangeLoop::size] = Value::of_number(half_open ? steps : steps + 1);
    core.m.heap.store(loop[RangeLoop::index], Value::of_number(-1));
    return core.branch<Op::begin_range>(!advance_range_loop(core.m.heap, loop), exit);
}

SENNIT_FAST(next_range) {
    auto [loop, body] = core.operands<Op::next_range>();
    if (!core.m.budget.try_step()) return declined();
    return core.branch<Op::next_range>(advance_range_loop(core.m.heap, loop), body);
}

SENNIT_FAST(strcat_next_range) {
    auto [text, loop, body] = core.operands<Op::strcat_next_range>();
    if (!core.has_room() || !core.m.budget.try_step()) return declined();
    core.out = copy_short(text, core.out);
    return core.branch<Op::strcat_next_range>(advance_range_loop(core.m.heap, loop), body);
}

SENNIT_FAST(begin_items) {
    auto [loop, exit] = core.operands<Op::begin_items>();
    if (!loop[ItemLoop::list].is(Tag::list)) return declined();
    core.m.heap.store(loop[ItemLoop::offset], Value());
    return core.branch<Op::begin_items>(!advance_in_tuple(core.m.heap, loop), exit);
}

template <Op op>
SENNIT_INLINE bool next_item(Core& core, Value* loop, const char* body) {
    const Value list = loop[ItemLoop::list];
    if (!list.is_sequence() || !core.m.budget.try_step()) return declined();
    Heap& heap = core.m.heap;
    if (list.is(Tag::list)) return core.branch<op>(advance_in_tuple(heap, loop), body);
    if (list.is(Tag::range)) return core.branch<op>(advance_in_range(heap, loop), body);
    return core.branch<op>(advance_in_string(heap, loop), body);
}

SENNIT_FAST(next_item) {
    auto [loop, body] = core.operands<Op::next_item>();
    return next_item<Op::next_item>(core, loop, body);
}

SENNIT_FAST(strcat_next_item) {
    auto [text, loop, body] = core.operands<Op::strcat_next_item>();
    if (!core.has_room() || !next_item<Op::strcat_next_item>(core, loop, body)) return declined();
    core.out = copy_short(text, core.out);
    return true;
}

// Puts a short piece of a text in `variable`. The last piece is most often still there, and held by
// nothing else, so its memory serves again.
SENNIT_INLINE bool store_piece(Heap& heap, Value& variable, const String& whole,
                               std::string_view piece) {
    if (variable.is(Tag::string) && is_unique(variable) && variable.string().capacity != 0 &&
        variable.string().notes == nullptr &&
        variable.string().data == variable.string().storage()) {
        String& string = variable.string();
        text::copy_brief(piece, string.storage());
        string.size = static_cast<std::uint32_t>(piece.size());
        string.known_ascii = known_ascii_in(whole, piece);
        string.trusted = false;
        return true;
    }
    const String* string = try_substring(heap, whole, piece);
    if (string != nullptr) heap.store(variable, Value::of_pointer(Tag::string, string));
    return string != nullptr;
}

// For a `split` by one byte, while the pieces are short.
SENNIT_FAST(next_piece) {
    auto [loop, body] = core.operands<Op::next_piece>();
    const Value separator = loop[PieceLoop::separator];
    if (!loop[PieceLoop::text].is(Tag::string) || !separator.is(Tag::string)) return declined();
    const String& whole = loop[PieceLoop::text].string();
    const std::uint64_t from = loop[PieceLoop::offset].bits();
    if (!whole.padded || separator.string().size != 1 || !separator.string().padded)
        return declined();
    if (!starts_a_piece(whole, from, true)) return core.next<Op::next_piece>();
    const std::size_t near = std::min<std::size_t>(whole.size, from + short_text);
    const std::size_t end = text::find_byte({whole.data, near}, from, *separator.string().data);
    if ((end == near && near != whole.size) || !core.m.budget.try_step() ||
        !store_piece(core.m.heap, loop[PieceLoop::variable], whole,
                     {whole.data + from, end - from})) {
        return declined();
    }
    loop[PieceLoop::offset] = Value::from_bits(end + 1);
    core.pc = body;
    return true;
}

}  // namespace sennit::vm
