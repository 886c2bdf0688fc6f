// Fast paths for loads, arithmetic and conditions. See core.hpp.
#pragma once

#include "vm/interpreter/core.hpp"
#include "vm/text/pieces.hpp"

namespace sennit::vm {

SENNIT_FAST(move) {
    auto [result, value] = core.operands<Op::move>();
    return core.give<Op::move>(result, retain(value));
}

SENNIT_FAST(take) {
    auto [result, value] = core.operands<Op::take>();
    return core.give<Op::take>(result, std::exchange(value, Value()));
}

SENNIT_FAST(load_number) {
    auto [result, number] = core.operands<Op::load_number>();
    return core.give<Op::load_number>(result, Value::of_number(number));
}

SENNIT_FAST(load_character) {
    auto [result, code] = core.operands<Op::load_character>();
    return core.give<Op::load_character>(result, Value::of_character(code));
}

SENNIT_FAST(load_function) {
    auto [result, function] = core.operands<Op::load_function>();
    return core.give<Op::load_function>(result, core.m.function_numbers.value_of(function));
}

SENNIT_FAST(load_builtin) {
    auto [result, index] = core.operands<Op::load_builtin>();
    const Builtin* builtin = core.m.image.builtins[index];
    if (builtin->arity == 0) return declined();
    return core.give<Op::load_builtin>(result, Value::of_pointer(Tag::builtin, builtin));
}

SENNIT_FAST(load_global) {
    auto [result, index] = core.operands<Op::load_global>();
    return core.give_if_present<Op::load_global>(result, core.m.globals[index]);
}

template <Op op>
SENNIT_INLINE bool load_from(Core& core, const Value* table) {
    auto operands = core.operands<op>();
    return core.give_if_present<op>(operands.a, table[operands.b]);
}

SENNIT_FAST(load_text) {
    return load_from<Op::load_text>(core, core.m.constants);
}
SENNIT_FAST(load_symbol) {
    return load_from<Op::load_symbol>(core, core.m.constants);
}
SENNIT_FAST(load_input) {
    return load_from<Op::load_input>(core, core.m.inputs);
}

template <Op op>
SENNIT_INLINE bool try_from(Core& core, const Value* table) {
    auto [result, index, target] = core.operands<op>();
    const bool is_present = !table[index].is(Tag::absent);
    if (is_present) core.m.heap.store(result, retain(table[index]));
    return core.branch<op>(is_present, target);
}

SENNIT_FAST(try_constant) {
    return try_from<Op::try_constant>(core, core.m.constants);
}
SENNIT_FAST(try_global) {
    return try_from<Op::try_global>(core, core.m.globals);
}
SENNIT_FAST(try_input) {
    return try_from<Op::try_input>(core, core.m.inputs);
}

SENNIT_FAST(make_symbol) {
    auto [result, name] = core.operands<Op::make_symbol>();
    if (name.is_symbol()) return core.give<Op::make_symbol>(result, retain(name));
    if (!name.is(Tag::string)) return declined();
    return core.give_if_present<Op::make_symbol>(result,
                                                 core.m.heap.find_short_symbol(name.string()));
}

SENNIT_FAST(load_capture) {
    auto [result, index] = core.operands<Op::load_capture>();
    const Value closure = core.registers[0];
    const std::size_t item = std::size_t{index} + 1;
    if (!closure.is(Tag::closure) || item >= closure.tuple().size) return declined();
    return core.give<Op::load_capture>(result, retain(closure.tuple().storage()[item]));
}

// a - m * floor(a / m), or NaN for the rare case that needs a real floor.
SENNIT_INLINE double floored_remainder(double dividend, double divisor) {
    const double quotient = dividend / divisor;
    // As bits, a negative number or NaN is larger than any positive one.
    if (std::bit_cast<std::uint64_t>(quotient) >= std::bit_cast<std::uint64_t>(0x1p62)) return NAN;
    return dividend - divisor * static_cast<double>(static_cast<std::int64_t>(quotient));
}

SENNIT_INLINE double number_of(Value value) {
    return value.number();
}
SENNIT_INLINE double number_of(double number) {
    return number;
}

#define SENNIT_FAST_ARITHMETIC(name, expression)                \
    SENNIT_FAST(name) {                                         \
        auto [result, left, right] = core.operands<Op::name>(); \
        const double a = number_of(left);                       \
        const double b = number_of(right);                      \
        return core.give_number<Op::name>(result, expression);  \
    }

SENNIT_FAST_ARITHMETIC(add, a + b)
SENNIT_FAST_ARITHMETIC(subtract, a - b)
SENNIT_FAST_ARITHMETIC(multiply, (a * b))
SENNIT_FAST_ARITHMETIC(divide, a / b)
SENNIT_FAST_ARITHMETIC(mod, floored_remainder(a, b))
SENNIT_FAST_ARITHMETIC(add_number, a + b)
SENNIT_FAST_ARITHMETIC(subtract_number, a - b)
SENNIT_FAST_ARITHMETIC(multiply_number, (a * b))
SENNIT_FAST_ARITHMETIC(mod_number, floored_remainder(a, b))
SENNIT_FAST_ARITHMETIC(number_add, a + b)
SENNIT_FAST_ARITHMETIC(number_multiply, (a * b))
SENNIT_FAST_ARITHMETIC(divide_number, a / b)

SENNIT_FAST(negate) {
    auto [result, operand] = core.operands<Op::negate>();
    return core.give_number<Op::negate>(result, -operand.number());
}

SENNIT_FAST(minimum) {
    auto [result, builtin, left, right] = core.operands<Op::minimum>();
    if (std::isunordered(left.number(), right.number())) return declined();
    return core.give<Op::minimum>(result, right.number() < left.number() ? right : left);
}

SENNIT_FAST(maximum) {
    auto [result, builtin, left, right] = core.operands<Op::maximum>();
    if (std::isunordered(left.number(), right.number())) return declined();
    return core.give<Op::maximum>(result, left.number() < right.number() ? right : left);
}

SENNIT_FAST(add_to_sum) {
    auto [sum, item] = core.operands<Op::add_to_sum>();
    const double total = sum.same(Value::null()) ? item.number() : sum.number() + item.number();
    return core.give_number<Op::add_to_sum>(sum, total);
}

SENNIT_FAST(end_sum) {
    if (!core.operands<Op::end_sum>().a.is_number()) return declined();
    return core.next<Op::end_sum>();
}

// The number as an index below `size`, or `size`.
SENNIT_INLINE std::uint32_t index_below(Value index, std::uint32_t size) {
    // Adding 2^52 leaves the nearest integer in the low bits, sooner than a conversion would.
    constexpr double shift = 0x1p52;
    const double shifted = index.number() + shift;
    const std::uint64_t whole =
        std::bit_cast<std::uint64_t>(shifted) - std::bit_cast<std::uint64_t>(shift);
    return whole < size && shifted - shift == index.number() ? static_cast<std::uint32_t>(whole)
                                                             : size;
}

SENNIT_FAST(logical_not) {
    auto [result, operand] = core.operands<Op::logical_not>();
    if (!operand.is_boolean()) return declined();
    return core.give<Op::logical_not>(result, Value::of_boolean(operand.is_false()));
}

// For values that are not both numbers: is_equal, is_less if they differ, or 0 if it takes work to
// tell.
SENNIT_INLINE Word equality_of(Value left, Value right) {
    if (left.is(Tag::string) && right.is(Tag::string)) {
        const std::string_view text = right.string().view();
        if (left.string().size != text.size()) return is_less;
        if (text.size() > short_text) return 0;
        return text::matches_at(left.string().data, text) ? is_equal : is_less;
    }
    if (left.is(Tag::absent) || right.is(Tag::absent)) return 0;
    if (left.same(right)) return is_equal;
    const auto is_atom = [](Value value) {
        return value.tag() <= Tag::character || value.is(Tag::symbol);
    };
    if (is_atom(left) || is_atom(right)) return is_less;
    if (!left.is(Tag::list) || !right.is(Tag::list)) return 0;
    const std::uint32_t size = left.tuple().size;
    return size != right.tuple().size ? is_less : size == 0 ? is_equal : Word{0};
}

// The outcome that stands for the two values under `comparison`, or 0 if it takes work to tell.
SENNIT_INLINE Word outcome_of(Value left, Value right, Word comparison) {
    const double a = left.number();
    const double b = right.number();
    if (!std::isunordered(a, b)) [[likely]] {
        return is_equal - static_cast<Word>(a < b) + 2 * static_cast<Word>(a > b);
    }
    const Word asked = comparison & ~Word{negated};
    return asked == is_equal || asked == is_not_equal ? equality_of(left, right) : 0;
}

SENNIT_FAST(jump_if_equal) {
    auto [left, right, wanted, target] = core.operands<Op::jump_if_equal>();
    if (left.is_number() && right.is_number())
        return core.branch<Op::jump_if_equal>((left.number() == right.number()) == wanted, target);
    const Word outcome = equality_of(left, right);
    if (outcome == 0) return declined();
    return core.branch<Op::jump_if_equal>((outcome == is_equal) == wanted, target);
}

SENNIT_FAST(jump_if_kind) {
    auto [value, kinds, wanted, target] = core.operands<Op::jump_if_kind>();
    return core.branch<Op::jump_if_kind>(((kind_of(value) & kinds) != 0) == wanted, target);
}

SENNIT_FAST(compare) {
    auto [result, left, right, comparison] = core.operands<Op::compare>();
    const Word outcome = outcome_of(left, right, comparison);
    if (outcome == 0) return declined();
    return core.give<Op::compare>(result, Value::of_boolean((outcome & comparison) != 0));
}

template <Op op>
SENNIT_INLINE bool jump_unless(Core& core, Value left, Value right, Word comparison,
                               const char* target) {
    const Word outcome = outcome_of(left, right, comparison);
    const bool holds = (outcome & comparison) != 0;
    if (outcome == 0) return declined();
    return core.branch<op>(holds == (comparison >= negated), target);
}

SENNIT_FAST(jump_unless) {
    auto [left, right, comparison, target] = core.operands<Op::jump_unless>();
    return jump_unless<Op::jump_unless>(core, left, right, comparison, target);
}

SENNIT_FAST(jump_unless_number) {
    auto [left, right, comparison, target] = core.operands<Op::jump_unless_number>();
    return jump_unless<Op::jump_unless_number>(core, left, Value::of_number(right), comparison,
                                               target);
}

SENNIT_FAST(jump_if) {
    auto [condition, wanted, target] = core.operands<Op::jump_if>();
    if (!condition.is_boolean()) return declined();
    return core.branch<Op::jump_if>(condition.is_true() == wanted, target);
}

}  // namespace sennit::vm
