// Fast paths for loads, arithmetic, conditions, lists and records. See core.hpp.
#pragma once

#include "vm/interpreter/core.hpp"
#include "vm/values/record.hpp"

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
    return core.give<Op::load_function>(result, Value::of_function(function));
}

SENNIT_FAST(load_builtin) {
    auto [result, index] = core.operands<Op::load_builtin>();
    const Builtin* builtin = core.m.image.builtins[index];
    return builtin->arity != 0 &&
           core.give<Op::load_builtin>(result, Value::of_pointer(Tag::builtin, builtin));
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

SENNIT_FAST(try_constant) {
    const char* target = core.operands<Op::try_constant>().c;
    if (!load_from<Op::try_constant>(core, core.m.constants)) return false;
    core.pc = target;
    return true;
}

SENNIT_FAST(load_capture) {
    auto [result, index] = core.operands<Op::load_capture>();
    const Value closure = core.registers[0];
    const std::size_t item = std::size_t{index} + 1;
    return closure.is(Tag::closure) && item < closure.tuple().size &&
           core.give<Op::load_capture>(result, retain(closure.tuple().storage()[item]));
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

SENNIT_FAST(negate) {
    auto [result, operand] = core.operands<Op::negate>();
    return core.give_number<Op::negate>(result, -operand.number());
}

SENNIT_FAST(logical_not) {
    auto [result, operand] = core.operands<Op::logical_not>();
    return operand.is_boolean() &&
           core.give<Op::logical_not>(result, Value::of_boolean(operand.is_false()));
}

// The outcome that stands for the two values under `comparison`, or 0 if it takes work to tell.
SENNIT_INLINE Word outcome_of(Value left, Value right, Word comparison) {
    const double a = left.number();
    const double b = right.number();
    if (!std::isunordered(a, b)) [[likely]] {
        return is_equal - static_cast<Word>(a < b) + 2 * static_cast<Word>(a > b);
    }
    const Word asked = comparison & ~Word{negated};
    if (asked != is_equal && asked != is_not_equal) return 0;
    if (left.same(right)) return is_equal;
    const auto is_atom = [](Value value) {
        return value.tag() <= Tag::character || value.is(Tag::symbol);
    };
    if (is_atom(left) || is_atom(right)) return is_less;
    if (left.is(Tag::list) && right.is(Tag::list)) {
        const std::uint32_t size = left.tuple().size;
        return size != right.tuple().size ? is_less : size == 0 ? is_equal : Word{0};
    }
    if (!left.is(Tag::string) || !right.is(Tag::string) || left.string().size > short_text)
        return 0;
    return left.string().view() == right.string().view() ? is_equal : is_less;
}

SENNIT_FAST(compare) {
    auto [result, left, right, comparison] = core.operands<Op::compare>();
    const Word outcome = outcome_of(left, right, comparison);
    return outcome != 0 &&
           core.give<Op::compare>(result, Value::of_boolean((outcome & comparison) != 0));
}

template <Op op>
SENNIT_INLINE bool jump_unless(Core& core, Value left, Value right, Word comparison,
                               const char* target) {
    const Word outcome = outcome_of(left, right, comparison);
    const bool holds = (outcome & comparison) != 0;
    return outcome != 0 && core.branch<op>(holds == (comparison >= negated), target);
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
    return condition.is_boolean() &&
           core.branch<Op::jump_if>(condition.is_true() == wanted, target);
}

// The field that this place in the code reads. Null if there is none, or the place has not yet run.
SENNIT_INLINE const Value* cached_field(const Core& core, Value record, Word field) {
    if (!record.is(Tag::record)) return nullptr;
    FieldCache& cache = core.m.fields[field];
    Shape& shape = shape_of(record).shape();
    std::uint64_t slot = cache.slot.bits();
    if (slot >= shape.size || !shape.names()[slot].same(cache.name)) [[unlikely]] {
        slot = find_slot(shape, cache.name);
        if (slot == no_slot) return nullptr;
        cache.slot = Value::from_bits(slot);
    }
    return &field_values(record)[slot];
}

SENNIT_FAST(get_field) {
    auto [result, record, field] = core.operands<Op::get_field>();
    const Value* found = cached_field(core, record, field);
    return found != nullptr && core.give<Op::get_field>(result, retain(*found));
}

SENNIT_FAST(try_field) {
    auto [result, record, field, otherwise] = core.operands<Op::try_field>();
    const Value* found = cached_field(core, record, field);
    if (found != nullptr) return core.give<Op::try_field>(result, retain(*found));
    return !core.m.fields[field].name.is(Tag::absent) &&
           core.branch<Op::try_field>(true, otherwise);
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

// Where a list keeps the element of a number, or a record the field of a symbol. Otherwise null.
SENNIT_INLINE Value* find_item(Value tree, Value index) {
    if (tree.is(Tag::list)) {
        const Tuple& tuple = tree.tuple();
        const std::uint32_t at = index_below(index, tuple.size);
        return at != tuple.size ? &tuple[at] : nullptr;
    }
    return tree.is(Tag::record) && index.is_symbol() ? find_field(tree, index) : nullptr;
}

SENNIT_FAST(get_item) {
    auto [result, list, index, is_list] = core.operands<Op::get_item>();
    if (is_list) return false;
    if (!list.is(Tag::string)) {
        const Value* item = find_item(list, index);
        return item != nullptr && core.give<Op::get_item>(result, retain(*item));
    }
    const String& string = list.string();
    const std::uint32_t at = index_below(index, string.known_ascii);
    return at != string.known_ascii &&
           core.give<Op::get_item>(result,
                                   Value::of_character(static_cast<char32_t>(string.data[at])));
}

SENNIT_FAST(take_item) {
    auto [result, tree, index, is_list] = core.operands<Op::take_item>();
    Value* item = is_list ? nullptr : find_item(tree, index);
    return item != nullptr && is_editable(tree) &&
           core.give<Op::take_item>(result, std::exchange(*item, Value()));
}

SENNIT_FAST(set_item) {
    auto [tree, index, value, is_list] = core.operands<Op::set_item>();
    Value* item = is_list ? nullptr : find_item(tree, index);
    return item != nullptr && is_editable(tree) && !tree.same(value) &&
           core.give<Op::set_item>(*item, std::exchange(value, Value()));
}

SENNIT_FAST(count) {
    auto [result, list] = core.operands<Op::count>();
    if (list.is(Tag::list))
        return core.give<Op::count>(result, Value::of_number(list.tuple().size));
    return list.is(Tag::string) && is_plainly_ascii(list.string()) &&
           core.give<Op::count>(result, Value::of_number(list.string().size));
}

SENNIT_FAST(push) {
    auto [list, item] = core.operands<Op::push>();
    if (!list.is(Tag::list) || !is_unique(list) || list.same(item)) return false;
    if (list.tuple().size >= list.tuple().capacity && !try_grow_list(core.m.heap, list))
        return false;
    Tuple& tuple = list.tuple();
    tuple[tuple.size++] = retain(item);
    return core.next<Op::push>();
}

SENNIT_FAST(new_list) {
    auto [result, capacity] = core.operands<Op::new_list>();
    const Tuple* tuple = try_allocate_tuple(core.m.heap, capacity);
    return tuple != nullptr && core.give<Op::new_list>(result, Value::of_pointer(Tag::list, tuple));
}

SENNIT_FAST(end_list) {
    auto [list] = core.operands<Op::end_list>();
    return list.is(Tag::list) && (list.tuple().size == 0 || !list.tuple()[0].is(Tag::character)) &&
           core.next<Op::end_list>();
}

// A tuple of `heads` items for the caller to set, then the values taken from `items`. Null unless
// a block is at hand.
SENNIT_INLINE Tuple* try_gather(Core& core, Word heads, Value* items, Word count) {
    Tuple* tuple = try_allocate_tuple(core.m.heap, heads + count);
    if (tuple == nullptr) return nullptr;
    tuple->size = heads + count;
    for (Word i = 0; i < count; ++i) tuple->storage()[heads + i] = std::exchange(items[i], Value());
    return tuple;
}

SENNIT_FAST(make_list) {
    auto [result, items, count] = core.operands<Op::make_list>();
    if (count == 0 || items[0].is(Tag::character)) return false;
    const Tuple* tuple = try_gather(core, 0, items, count);
    return tuple != nullptr &&
           core.give<Op::make_list>(result, Value::of_pointer(Tag::list, tuple));
}

SENNIT_FAST(make_record) {
    auto [result, values, count, index] = core.operands<Op::make_record>();
    const Value shape = core.m.shapes[index];
    if (shape.is(Tag::absent) || shape.shape().size != count) return false;
    Tuple* tuple = try_gather(core, 1, values, count);
    if (tuple == nullptr) return false;
    *tuple->storage() = retain(shape);
    return core.give<Op::make_record>(result, Value::of_pointer(Tag::record, tuple));
}

SENNIT_FAST(match_record) {
    auto [record, index, otherwise] = core.operands<Op::match_record>();
    if (!record.is(Tag::record)) return core.branch<Op::match_record>(true, otherwise);
    const Value allowed = core.m.shapes[index];
    if (shape_of(record).same(allowed)) return core.next<Op::match_record>();
    return !allowed.is(Tag::absent) && Core::is_few(allowed.shape().size) &&
           core.branch<Op::match_record>(
               !has_only_names_of(shape_of(record).shape(), allowed.shape()), otherwise);
}

SENNIT_FAST(make_closure) {
    auto [result, captures, count, function] = core.operands<Op::make_closure>();
    Tuple* tuple = try_gather(core, 1, captures, count);
    if (tuple == nullptr) return false;
    *tuple->storage() = Value::of_function(function);
    return core.give<Op::make_closure>(result, Value::of_pointer(Tag::closure, tuple));
}

SENNIT_FAST(unpack) {
    auto [items, count, source, otherwise] = core.operands<Op::unpack>();
    if (!source.is(Tag::list) || source.tuple().size != count || !Core::is_few(count)) return false;
    const Value list = retain(source);
    for (Word i = 0; i < count; ++i) core.m.heap.store(items[i], retain(list.tuple()[i]));
    core.m.heap.release(list);
    return core.next<Op::unpack>();
}

}  // namespace sennit::vm
