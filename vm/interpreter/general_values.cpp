// General versions: loads, arithmetic and conditions.
#include <cmath>

#include "vm/interpreter/general.hpp"
#include "vm/operations/conditions.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/operations/warnings.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

void load_if_present(Machine& m, Value& result, Value slot, const char* target) {
    if (slot.is(Tag::absent)) return;
    set(m, result, share(m.heap, slot));
    m.pc = target;
}

// Out of line, so that the many instructions that use them stay small.
[[gnu::noinline]] void calculate(Machine& m, Value& result, Binary operation, Value left,
                                 Value right) {
    set(m, result, apply(m, operation, left, right));
}
[[gnu::noinline]] void calculate(Machine& m, Value& result, Unary operation, Value operand) {
    set(m, result, apply(m, operation, operand));
}

Value as_value(Value value) {
    return value;
}
Value as_value(double number) {
    return Value::of_number(number);
}

template <Op op>
void binary(Machine& m, Binary operation) {
    const auto [result, left, right] = begin<op>(m);
    calculate(m, result, operation, left, as_value(right));
}

template <Op op>
void unary(Machine& m, Unary operation) {
    const auto [result, operand] = begin<op>(m);
    calculate(m, result, operation, operand);
}

template <Op op>
void apply_to_pair(Machine& m) {
    const auto [result, builtin, first, second] = begin<op>(m);
    Ref pair = make_pair(m.heap, first, second);
    pack_if_text(m.heap, pair.place());
    set(m, result, apply_builtin(m, builtin, *pair, {}));
}

Ref compare(Machine& m, Value left, Value right, Word comparison) {
    switch (comparison & ~Word{negated}) {
        case is_less: return apply(m, Binary::less, left, right);
        case is_less_or_equal: return apply(m, Binary::less_equal, left, right);
        case is_greater: return apply(m, Binary::greater, left, right);
        case is_greater_or_equal: return apply(m, Binary::greater_equal, left, right);
        case is_equal: return Value::of_boolean(equal_operands(m, left, right));
        default: return Value::of_boolean(!equal_operands(m, left, right));  // There is no other.
    }
}

[[gnu::noinline]] void jump_unless(Machine& m, Value left, Value right, Word comparison,
                                   const char* target) {
    const bool holds = truth_of(m, *compare(m, left, right, comparison));
    if (holds == ((comparison & negated) != 0)) m.pc = target;
}

template <Op op>
void jump_if_compares(Machine& m, Word comparison) {
    const auto [left, right, wanted, target] = begin<op>(m);
    jump_unless(m, left, as_value(right), comparison | (wanted ? Word{negated} : 0), target);
}

template <Op op>
void jump_if_builtin(Machine& m) {
    const auto [builtin, first, second, wanted, target] = begin<op>(m);
    if (apply_builtin(m, builtin, first, second)->is_true() == wanted) m.pc = target;
}

}  // namespace

SENNIT_GENERAL(move) {
    const auto [result, value] = begin<Op::move>(m);
    set(m, result, share(m.heap, value));
}

SENNIT_GENERAL(take) {
    const auto [result, value] = begin<Op::take>(m);
    set(m, result, take(m, value));
}

SENNIT_GENERAL(load_number) {
    const auto [result, number] = begin<Op::load_number>(m);
    set(m, result, Value::of_number(number));
}

SENNIT_GENERAL(load_character) {
    const auto [result, code] = begin<Op::load_character>(m);
    set(m, result, Value::of_character(code));
}

SENNIT_GENERAL(load_function) {
    const auto [result, function] = begin<Op::load_function>(m);
    set(m, result, m.function_numbers.value_of(function));
}

SENNIT_GENERAL(load_text) {
    const auto [result, constant, text, trusted] = begin<Op::load_text>(m);
    Value& kept = m.constants[constant];
    if (kept.is(Tag::absent)) kept = load_text(m, text, trusted).take();
    set(m, result, share(m.heap, kept));
}

SENNIT_GENERAL(load_symbol) {
    const auto [result, constant, name] = begin<Op::load_symbol>(m);
    Value& kept = m.constants[constant];
    if (kept.is(Tag::absent)) kept = load_symbol(m, name).take();
    set(m, result, share(m.heap, kept));
}

SENNIT_GENERAL(make_symbol) {
    const auto [result, name] = begin<Op::make_symbol>(m);
    m.check_inserted(name);
    const Ref text = name.is(Tag::string) ? share(m.heap, name) : to_string(m, name);
    set(m, result, load_symbol(m, view_of(text)));
}

SENNIT_GENERAL(load_builtin) {
    const auto [result, index] = begin<Op::load_builtin>(m);
    const Builtin& builtin = *m.image.builtins[index];
    if (builtin.arity == 0) return set(m, result, builtin.function(m, builtin, nullptr));
    set(m, result, Value::of_pointer(Tag::builtin, &builtin));
}

SENNIT_GENERAL(load_global) {
    const auto [result, index] = begin<Op::load_global>(m);
    set(m, result, share(m.heap, load_global(m, index)));
}

SENNIT_GENERAL(load_capture) {
    const auto [result, index] = begin<Op::load_capture>(m);
    const Value closure = m.registers[0];
    const std::uint64_t item = std::uint64_t{index} + 1;
    require_sound(closure.is(Tag::closure) && item < closure.tuple().size);
    set(m, result, share(m.heap, closure.tuple()[item]));
}

SENNIT_GENERAL(load_input) {
    const auto [result, index] = begin<Op::load_input>(m);
    set(m, result, share(m.heap, load_input(m, index)));
}

SENNIT_GENERAL(try_input) {
    const auto [result, index, target] = begin<Op::try_input>(m);
    load_if_present(m, result, m.inputs[index], target);
}

SENNIT_GENERAL(try_global) {
    const auto [result, index, target] = begin<Op::try_global>(m);
    load_if_present(m, result, m.globals[index], target);
}

SENNIT_GENERAL(try_constant) {
    const auto [result, index, target] = begin<Op::try_constant>(m);
    load_if_present(m, result, m.constants[index], target);
}

SENNIT_GENERAL(store_global) {
    const auto [index, value] = begin<Op::store_global>(m);
    set(m, m.globals[index], share(m.heap, value));
}

SENNIT_GENERAL(store_constant) {
    const auto [index, value] = begin<Op::store_constant>(m);
    set(m, m.constants[index], share(m.heap, value));
}

// clang-format off
SENNIT_GENERAL(add) { binary<Op::add>(m, Binary::add); }
SENNIT_GENERAL(subtract) { binary<Op::subtract>(m, Binary::subtract); }
SENNIT_GENERAL(multiply) { binary<Op::multiply>(m, Binary::multiply); }
SENNIT_GENERAL(divide) { binary<Op::divide>(m, Binary::divide); }
SENNIT_GENERAL(power) { binary<Op::power>(m, Binary::power); }
SENNIT_GENERAL(mod) { binary<Op::mod>(m, Binary::mod); }
SENNIT_GENERAL(add_number) { binary<Op::add_number>(m, Binary::add); }
SENNIT_GENERAL(subtract_number) { binary<Op::subtract_number>(m, Binary::subtract); }
SENNIT_GENERAL(multiply_number) { binary<Op::multiply_number>(m, Binary::multiply); }
SENNIT_GENERAL(divide_number) { binary<Op::divide_number>(m, Binary::divide); }
SENNIT_GENERAL(mod_number) { binary<Op::mod_number>(m, Binary::mod); }
SENNIT_GENERAL(negate) { unary<Op::negate>(m, Unary::negate); }
SENNIT_GENERAL(plus) { unary<Op::plus>(m, Unary::plus); }
SENNIT_GENERAL(logical_not) { unary<Op::logical_not>(m, Unary::logical_not); }
SENNIT_GENERAL(minimum) { apply_to_pair<Op::minimum>(m); }
SENNIT_GENERAL(maximum) { apply_to_pair<Op::maximum>(m); }
// clang-format on

SENNIT_GENERAL(mod_whole) {
    const auto [result, left, right, reciprocal] = begin<Op::mod_whole>(m);
    calculate(m, result, Binary::mod, left, Value::of_number(right));
}

SENNIT_GENERAL(number_add) {
    const auto [result, right, left] = begin<Op::number_add>(m);
    calculate(m, result, Binary::add, Value::of_number(left), right);
}

SENNIT_GENERAL(number_multiply) {
    const auto [result, right, left] = begin<Op::number_multiply>(m);
    calculate(m, result, Binary::multiply, Value::of_number(left), right);
}

// `sum [for ...]` adds numbers as they come. Anything else might be an error, which must wait until
// all the elements have been evaluated, so from then on they are listed for `sum` itself.
SENNIT_GENERAL(add_to_sum) {
    const auto [sum, operand] = begin<Op::add_to_sum>(m);
    Ref item = share(m.heap, operand);
    const bool is_first = sum.same(Value::null());
    const double total = is_first ? item->number() : sum.number() + item->number();
    if (!std::isnan(total)) return set(m, sum, Value::of_number(total));
    if (!sum.is(Tag::list))
        set(m, sum, is_first ? make_list(m.heap, {}) : make_list(m.heap, {sum}));
    make_editable(m, sum, 1);
    push_item(m.heap, sum, std::move(item));
}

SENNIT_GENERAL(end_sum) {
    const auto [sum, builtin] = begin<Op::end_sum>(m);
    if (sum.same(Value::null())) sum = Value::of_number(0);
    if (!sum.is_number()) set(m, sum, apply_builtin(m, builtin, sum, {}));
}

SENNIT_GENERAL(compare) {
    const auto [result, left, right, comparison] = begin<Op::compare>(m);
    set(m, result, compare(m, left, right, comparison));
}

SENNIT_GENERAL(jump_if) {
    const auto [condition, wanted, target] = begin<Op::jump_if>(m);
    if (truth_of(m, condition) == wanted) m.pc = target;
}

SENNIT_GENERAL(jump_unless) {
    const auto [left, right, comparison, target] = begin<Op::jump_unless>(m);
    jump_unless(m, left, right, comparison, target);
}

SENNIT_GENERAL(jump_unless_number) {
    const auto [left, right, comparison, target] = begin<Op::jump_unless_number>(m);
    jump_unless(m, left, Value::of_number(right), comparison, target);
}

SENNIT_GENERAL(jump_if_equal) {
    const auto [left, right, wanted, target] = begin<Op::jump_if_equal>(m);
    if (equal_operands(m, left, right) == wanted) m.pc = target;
}

SENNIT_GENERAL(jump_if_matches) {
    const auto [left, right, wanted, target] = begin<Op::jump_if_matches>(m);
    if (equal(m, left, right) == wanted) m.pc = target;
}

SENNIT_GENERAL(jump_if_kind) {
    const auto [value, kinds, wanted, target] = begin<Op::jump_if_kind>(m);
    if (((kind_of(value) & kinds) != 0) == wanted) m.pc = target;
}

SENNIT_GENERAL(jump_if_equal_text) {
    const auto [left, text, wanted, target] = begin<Op::jump_if_equal_text>(m);
    if (equal_operands(m, left, *load_text(m, text, true)) == wanted) m.pc = target;
}

SENNIT_GENERAL(jump_if_supplied) {
    const auto [index, wanted, target] = begin<Op::jump_if_supplied>(m);
    if (m.inputs[index].is(Tag::absent) != wanted) m.pc = target;
}

// clang-format off
SENNIT_GENERAL(jump_if_less) { jump_if_compares<Op::jump_if_less>(m, is_less); }
SENNIT_GENERAL(jump_if_at_most) { jump_if_compares<Op::jump_if_at_most>(m, is_less_or_equal); }
SENNIT_GENERAL(jump_if_greater) { jump_if_compares<Op::jump_if_greater>(m, is_greater); }
SENNIT_GENERAL(jump_if_at_least) { jump_if_compares<Op::jump_if_at_least>(m, is_greater_or_equal); }
SENNIT_GENERAL(jump_if_less_number) { jump_if_compares<Op::jump_if_less_number>(m, is_less); }
SENNIT_GENERAL(jump_if_at_most_number) { jump_if_compares<Op::jump_if_at_most_number>(m, is_less_or_equal); }
SENNIT_GENERAL(jump_if_greater_number) { jump_if_compares<Op::jump_if_greater_number>(m, is_greater); }
SENNIT_GENERAL(jump_if_at_least_number) { jump_if_compares<Op::jump_if_at_least_number>(m, is_greater_or_equal); }
SENNIT_GENERAL(jump_if_equal_number) { jump_if_compares<Op::jump_if_equal_number>(m, is_equal); }
SENNIT_GENERAL(jump_if_defined) { jump_if_builtin<Op::jump_if_defined>(m); }
SENNIT_GENERAL(jump_if_builtin) { jump_if_builtin<Op::jump_if_builtin>(m); }
// clang-format on

}  // namespace sennit::vm
