// Fast paths for loads and arithmetic. See core.hpp.
#pragma once

#include "vm/interpreter/core.hpp"
#include "vm/system/bits.hpp"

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
    return core.branch<op>(is_present);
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
    const std::uint64_t item = std::uint64_t{index} + 1;
    if (!closure.is(Tag::closure) || item >= closure.tuple().size) return declined();
    return core.give<Op::load_capture>(result, retain(closure.tuple().storage()[item]));
}

// a - m * floor(a / m), or NaN for the rare case that needs a real floor.
SENNIT_INLINE double floored_remainder(double dividend, double divisor) {
    const double quotient = dividend / divisor;
    // As bits, a negative number or NaN is larger than any positive one.
    if (bit_cast<std::uint64_t>(quotient) >= bit_cast<std::uint64_t>(0x1p62)) return NAN;
    return dividend - divisor * static_cast<double>(static_cast<std::int64_t>(quotient));
}

SENNIT_INLINE double number_of(const Value& value) {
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

// For a whole dividend, in half the time that a division and a floor take. The quotient rounded
// down is (dividend + 0.5) / divisor - 0.5 rounded to the nearest. That is at least 0.5 / divisor
// from a tie, which below the limit is more than all the errors of rounding on the way.
SENNIT_FAST(mod_whole) {
    auto [result, left, divisor, reciprocal] = core.operands<Op::mod_whole>();
    constexpr std::uint64_t limit = std::uint64_t{1} << 48;
    constexpr double shift = 0x1.8p52;  // Adding it rounds away the fraction.
    const double dividend = left.number();
    std::uint64_t whole = 0;
    if (!is_whole_below(left, limit, whole)) [[unlikely]]
        return core.give_number<Op::mod_whole>(result, floored_remainder(dividend, divisor));
    const double quotient = dividend * reciprocal + (0.5 * reciprocal - 0.5) + shift - shift;
    return core.give_number<Op::mod_whole>(result, std::abs(dividend) - quotient * divisor);
}

// For the powers of 2 that masks and sizes are made of.
SENNIT_FAST(power) {
    auto [result, base, exponent] = core.operands<Op::power>();
    std::uint64_t bits = 0;
    if (!base.same(Value::of_number(2)) || !is_whole_below(exponent, 63, bits)) return declined();
    return core.give<Op::power>(result,
                                Value::of_number(static_cast<double>(std::int64_t{1} << bits)));
}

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

SENNIT_FAST(logical_not) {
    auto [result, operand] = core.operands<Op::logical_not>();
    if (!operand.is_boolean()) return declined();
    return core.give<Op::logical_not>(result, Value::of_boolean(operand.is_false()));
}

}  // namespace sennit::vm
