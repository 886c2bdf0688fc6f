// Fast paths for comparisons and conditional jumps. See core.hpp.
#pragma once

#include "vm/interpreter/fast_values.hpp"
#include "vm/operations/warnings.hpp"
#include "vm/text/pieces.hpp"

namespace sennit::vm {

#define SENNIT_FAST_ORDER(name, relation)                               \
    SENNIT_FAST(name) {                                                 \
        auto [left, right, wanted, target] = core.operands<Op::name>(); \
        const double a = number_of(left);                               \
        const double b = number_of(right);                              \
        if (std::isunordered(a, b)) return declined();                  \
        return core.branch<Op::name>((relation) == wanted);             \
    }

SENNIT_FAST_ORDER(jump_if_less, std::isless(a, b))
SENNIT_FAST_ORDER(jump_if_at_most, std::islessequal(a, b))
SENNIT_FAST_ORDER(jump_if_greater, std::isgreater(a, b))
SENNIT_FAST_ORDER(jump_if_at_least, std::isgreaterequal(a, b))
SENNIT_FAST_ORDER(jump_if_less_number, std::isless(a, b))
SENNIT_FAST_ORDER(jump_if_at_most_number, std::islessequal(a, b))
SENNIT_FAST_ORDER(jump_if_greater_number, std::isgreater(a, b))
SENNIT_FAST_ORDER(jump_if_at_least_number, std::isgreaterequal(a, b))
SENNIT_FAST_ORDER(jump_if_equal_number, !std::islessgreater(a, b))

// `text` is short, and padded.
SENNIT_INLINE bool has_text(const String& string, std::string_view text) {
    return string.size == text.size() && text::matches_briefly(string.data, text);
}

SENNIT_FAST(jump_if_equal_text) {
    auto [left, text, wanted, target] = core.operands<Op::jump_if_equal_text>();
    if (left.is(Tag::string))
        return core.branch<Op::jump_if_equal_text>(has_text(left.string(), text) == wanted);
    if (!left.is(Tag::list) || !text.empty()) return declined();
    return core.branch<Op::jump_if_equal_text>((left.tuple().size == 0) == wanted);
}

// is_equal, is_less if they differ, or 0 if it takes work to tell. If it `warns`, so it does for a
// string that may have the text of the other value.
template <bool warns = true>
SENNIT_INLINE Word equality_of(const Value& left, const Value& right) {
    if (warns && left.is(Tag::string) && !right.is(Tag::string))
        return is_plainly_unlike(left.string(), right) ? Word{is_less} : 0;
    if (left.is(Tag::string) && right.is(Tag::string)) {
        const std::string_view text = right.string().view();
        if (left.string().size != text.size()) return is_less;
        if (text.size() > short_text) return 0;
        return has_text(left.string(), text) ? is_equal : is_less;
    }
    if (left.is(Tag::absent) || right.is(Tag::absent)) return 0;
    if (left.same(right)) return is_equal;
    const auto is_atom = [](const Value& value) {
        return value.tag() <= Tag::character || value.is(Tag::symbol);
    };
    if (!is_atom(right)) {
        if (!is_atom(left)) return 0;
        if (warns && right.is(Tag::string) && !is_plainly_unlike(right.string(), left)) return 0;
    }
    return left.number() == right.number() ? is_equal : is_less;  // 0 equals -0.
}

SENNIT_FAST(jump_if_equal) {
    auto [left, right, wanted, target] = core.operands<Op::jump_if_equal>();
    const Word outcome = equality_of(left, right);
    if (outcome == 0) return declined();
    return core.branch<Op::jump_if_equal>((outcome == is_equal) == wanted);
}

SENNIT_FAST(jump_if_matches) {
    auto [left, right, wanted, target] = core.operands<Op::jump_if_matches>();
    const Word outcome = equality_of<false>(left, right);
    if (outcome == 0) return declined();
    return core.branch<Op::jump_if_matches>((outcome == is_equal) == wanted);
}

// The outcome that stands for the two values under `comparison`, or 0 if it takes work to tell.
template <bool warns>
SENNIT_INLINE Word outcome_of(const Value& left, const Value& right, Word comparison) {
    const double a = left.number();
    const double b = right.number();
    if (!std::isunordered(a, b)) [[likely]] {
        return is_equal - static_cast<Word>(a < b) + 2 * static_cast<Word>(a > b);
    }
    const Word asked = comparison & ~Word{negated};
    return asked == is_equal || asked == is_not_equal ? equality_of<warns>(left, right) : 0;
}

SENNIT_FAST(compare) {
    auto [result, left, right, comparison] = core.operands<Op::compare>();
    const Word outcome = outcome_of<true>(left, right, comparison);
    if (outcome == 0) return declined();
    return core.give<Op::compare>(result, Value::of_boolean((outcome & comparison) != 0));
}

// Only files of format 1 have these two.
template <Op op>
SENNIT_INLINE bool jump_unless(Core& core, const Value& left, const Value& right, Word comparison) {
    const Word outcome = outcome_of<false>(left, right, comparison);
    const bool holds = (outcome & comparison) != 0;
    if (outcome == 0) return declined();
    return core.branch<op>(holds == (comparison >= negated));
}

SENNIT_FAST(jump_unless) {
    auto [left, right, comparison, target] = core.operands<Op::jump_unless>();
    return jump_unless<Op::jump_unless>(core, left, right, comparison);
}

SENNIT_FAST(jump_unless_number) {
    auto [left, right, comparison, target] = core.operands<Op::jump_unless_number>();
    if (!left.is_number()) return declined();
    return jump_unless<Op::jump_unless_number>(core, left, Value::of_number(right), comparison);
}

SENNIT_FAST(jump_if) {
    auto [condition, wanted, target] = core.operands<Op::jump_if>();
    // A boolean differs from another in its lowest bit at most.
    const std::uint64_t difference = condition.bits() ^ Value::of_boolean(wanted).bits();
    if (difference > 1) return declined();
    return core.branch<Op::jump_if>(difference == 0);
}

SENNIT_FAST(jump_if_kind) {
    auto [value, kinds, wanted, target] = core.operands<Op::jump_if_kind>();
    return core.branch<Op::jump_if_kind>(((kind_of(value) & kinds) != 0) == wanted);
}

SENNIT_FAST(jump_if_supplied) {
    auto [index, wanted, target] = core.operands<Op::jump_if_supplied>();
    return core.branch<Op::jump_if_supplied>(core.m.inputs[index].is(Tag::absent) != wanted);
}

SENNIT_FAST(jump_if_builtin) {
    auto [builtin, first, second, wanted, target] = core.operands<Op::jump_if_builtin>();
    const TestShortcut shortcut = core.m.shortcuts[builtin].test;
    const Answer answer = shortcut != nullptr ? shortcut(first, second) : Answer::declined;
    if (answer == Answer::declined) return declined();
    return core.branch<Op::jump_if_builtin>((answer == Answer::yes) ==
                                            core.operands<Op::jump_if_builtin>().d);
}

}  // namespace sennit::vm
