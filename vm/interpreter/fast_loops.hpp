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
    std::uint64_t whole = 0;
    if (!loop[RangeLoop::step].same(Value::of_number(1)) ||
        !is_whole_below(Value::of_number(steps), longest, whole)) {
        return declined();
    }
    loop[RangeLoop::size] = Value::of_number(half_open ? steps : steps + 1);
    core.m.heap.store(loop[RangeLoop::index], Value::of_number(-1));
    return core.branch<Op::begin_range>(!advance_range_loop(core.m.heap, loop));
}

SENNIT_FAST(next_range) {
    auto [loop, body] = core.operands<Op::next_range>();
    if (!core.m.budget.try_step()) return declined();
    return core.branch<Op::next_range>(advance_range_loop(core.m.heap, loop));
}

SENNIT_FAST(strcat_next_range) {
    auto [text, loop, body] = core.operands<Op::strcat_next_range>();
    if (!core.has_room() || !core.m.budget.try_step()) return declined();
    core.out = text::copy_brief(text, core.out);
    return core.branch<Op::strcat_next_range>(advance_range_loop(core.m.heap, loop));
}

SENNIT_FAST(begin_items) {
    auto [loop, exit] = core.operands<Op::begin_items>();
    if (!loop[ItemLoop::list].is(Tag::list)) return declined();
    core.m.heap.store(loop[ItemLoop::offset], Value());
    return core.branch<Op::begin_items>(!advance_in_tuple(core.m.heap, loop));
}

template <Op op>
SENNIT_INLINE bool next_item(Core& core, Value* loop) {
    const Value& list = loop[ItemLoop::list];
    Heap& heap = core.m.heap;
    if (!core.m.budget.try_step()) return declined();
    if (list.is(Tag::list)) [[likely]]
        return core.branch<op>(advance_in_tuple(heap, loop));
    if (list.is(Tag::range)) return core.branch<op>(advance_in_range(heap, loop));
    if (list.is(Tag::string)) return core.branch<op>(advance_in_string(heap, loop));
    return declined();
}

SENNIT_FAST(next_item) {
    return next_item<Op::next_item>(core, core.operands<Op::next_item>().a);
}

SENNIT_FAST(strcat_next_item) {
    auto [text, loop, body] = core.operands<Op::strcat_next_item>();
    if (!core.has_room()) return declined();
    char* const end = text::copy_brief(text, core.out);
    if (!next_item<Op::strcat_next_item>(core, loop)) return declined();
    core.out = end;
    return true;
}

// For `lines`, or a `split` by a string. What it changes before it declines, the general version
// would change too.
SENNIT_FAST(begin_pieces) {
    auto [loop, builtin, exit] = core.operands<Op::begin_pieces>();
    if (core.m.image.builtins[builtin]->arity == 1) {
        core.m.heap.store(loop[PieceLoop::separator], Value());
    } else if (!loop[PieceLoop::separator].is(Tag::string)) {
        return declined();
    }
    core.m.heap.store(loop[PieceLoop::offset], Value());
    const Turn turn = try_next_piece(core.m.heap, loop);
    if (turn == Turn::declined) return declined();
    return core.branch<Op::begin_pieces>(turn == Turn::finished);
}

SENNIT_FAST(next_piece) {
    if (!core.m.budget.try_step()) return declined();
    const Turn turn = try_next_piece(core.m.heap, core.operands<Op::next_piece>().a);
    if (turn == Turn::declined) return declined();
    return core.branch<Op::next_piece>(turn == Turn::taken);
}

}  // namespace sennit::vm
