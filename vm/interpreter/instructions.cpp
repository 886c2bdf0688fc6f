// What each instruction means, for any operands. core.hpp explains the fast paths, which repeat the
// common cases.
#include <algorithm>

#include "vm/builtins/consuming.hpp"
#include "vm/interpreter/collections.hpp"
#include "vm/interpreter/instruction.hpp"
#include "vm/interpreter/iteration.hpp"
#include "vm/interpreter/machine.hpp"
#include "vm/interpreter/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/conditions.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/prepending.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/record.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

template <Op op>
auto operands(Machine& m) {
    return decode<op>(m.current, m.registers, m.text);
}

void set(Machine& m, Value& place, Ref value) {
    m.heap.store(place, value.take());
}
Ref take(Machine& m, Value& place) {
    return {m.heap, std::exchange(place, Value())};
}

void load_if_present(Machine& m, Value& result, Value slot, const char* target) {
    if (slot.is(Tag::absent)) return;
    set(m, result, share(m.heap, slot));
    m.pc = target;
}

// Arithmetic and conditions

template <Op op>
void binary(Machine& m, Binary operation) {
    const auto [result, left, right] = operands<op>(m);
    set(m, result, apply(m, operation, left, right));
}

template <Op op>
void binary_number(Machine& m, Binary operation) {
    const auto [result, left, right] = operands<op>(m);
    set(m, result, apply(m, operation, left, Value::of_number(right)));
}

template <Op op>
void unary(Machine& m, Unary operation) {
    const auto [result, operand] = operands<op>(m);
    set(m, result, apply(m, operation, operand));
}

Ref compare(Machine& m, Value left, Value right, Word comparison) {
    switch (comparison & ~Word{negated}) {
        case is_less: return apply(m, Binary::less, left, right);
        case is_less_or_equal: return apply(m, Binary::less_equal, left, right);
        case is_greater: return apply(m, Binary::greater, left, right);
        case is_greater_or_equal: return apply(m, Binary::greater_equal, left, right);
        case is_equal: return Value::of_boolean(equal(m, left, right));
        default: return Value::of_boolean(!equal(m, left, right));
    }
}

void jump_unless(Machine& m, Value left, Value right, Word comparison, const char* target) {
    const bool holds = truth_of(m, *compare(m, left, right, comparison));
    if (holds == ((comparison & negated) != 0)) m.pc = target;
}

// Loops

void begin_range(Machine& m) {
    const auto [loop, half_open, exit] = operands<Op::begin_range>(m);
    const std::uint64_t size = range_size(m, loop[0], loop[1], loop[2], half_open);
    set(m, loop[RangeLoop::size], Value::of_number(static_cast<double>(size)));
    set(m, loop[RangeLoop::index], Value::of_number(-1));
    if (!advance_range_loop(m.heap, loop)) m.pc = exit;
}

bool advance_items(Machine& m, Value* loop) {
    const Value list = loop[ItemLoop::list];
    if (list.is(Tag::list)) return advance_in_tuple(m.heap, loop);
    if (list.is(Tag::string)) return advance_in_string(m.heap, loop);
    if (list.is(Tag::range)) return advance_in_range(m.heap, loop);
    fail_with_hint(list.is(Tag::record)
                       ? "for a record's fields, write `for ([name, value] in [...record])`"
                       : "",
                   "`for` needs a list, but got {}", describe(m, list));
}

void repeat_if(Machine& m, bool more, const char* body) {
    m.budget.spend();
    if (more) m.pc = body;
}

// Lists and records

std::size_t after(Machine& m, const Value& reg) {
    return static_cast<std::size_t>(&reg - m.registers) + 1;
}

// The indices of `.[...]`, held apart from the registers, which the operation may change.
class Indices {
  public:
    Indices(Machine& m, Value operand, bool is_list)
        : held_(share(m.heap, operand)), is_list_(is_list) {
        require_sound(!is_list || operand.is_sequence());
        if (is_list) unpack_counted(m, held_.place());
    }
    std::span<const Value> span() {
        return is_list_ ? held_->tuple().span() : std::span(&held_.place(), 1);
    }

  private:
    Ref held_;
    bool is_list_;
};

// Patterns

void unpack_list(Machine& m) {
    const auto [items, count, source, otherwise] = operands<Op::unpack>(m);
    if (!source.is_sequence() || size_of(m.heap, source) != count) {
        m.pc = otherwise;
        return;
    }
    m.spend_on_registers(count);
    const Ref list = share(m.heap, source);
    Value* item = items;
    for (Cursor at(*list); !at.done();) set(m, *item++, share(m.heap, at.next()));
}

[[noreturn]] void fail_mismatch(Machine& m, Value value, std::string_view pattern) {
    fail("{} does not match {}", describe(m, value), pattern);
}

// Calls

Frame::Mode mode_of(bool writes) {
    return writes ? Frame::writes_result : Frame::gives_value;
}

void call_builtin(Machine& m) {
    const auto [arguments, count, index] = operands<Op::call_builtin>(m);
    const Builtin& builtin = *m.image.builtins[index];
    require_sound(builtin.arity == count && count != 0 && builtin.resume == nullptr);
    Ref result = call_with_owned(m, builtin, arguments);
    for (Value& argument : std::span(arguments, count)) set(m, argument, {});
    set(m, arguments[0], std::move(result));
}

void return_text(Machine& m) {
    const auto [text, extent] = operands<Op::return_text>(m);
    m.out.append(text);
    m.clear_registers(0, extent);
    if (m.frame->mode == Frame::writes_result) return m.pop_frame();
    m.return_value(m.out.end_capture());
}

void append_text(Machine& m) {
    const auto [list, first_dead] = operands<Op::append_text>(m);
    release_dead(m, list, first_dead);
    if (!list.is(Tag::string) || m.out.escapes()) return append(m, list, *m.out.end_capture());
    const std::string_view text = m.out.captured();
    m.budget.spend_bytes(text.size() +
                         (is_unique(list) && list.string().capacity != 0 ? 0 : list.string().size));
    String& string = make_room(m.heap, list, text.size());
    std::copy(text.begin(), text.end(), string.storage() + string.size);
    string.size += static_cast<std::uint32_t>(text.size());
    m.out.drop_capture();
}

void write_prefix(Machine& m, std::string_view prefix) {
    std::memcpy(m.out.room(short_text), prefix.data(), short_text);
    m.out.cursor += prefix.size();
}

template <Op op>
void write(Machine& m, void (*emit)(Runtime&, Value)) {
    const auto [prefix, value] = operands<op>(m);
    write_prefix(m, prefix);
    emit(m, value);
}

}  // namespace

// One case per opcode reads best as one function.
// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity)
void execute(Machine& m) {
    const Op op = opcode_at(m.pc);
    m.current = m.pc;
    m.pc += layout_of(op).words * sizeof(Word);
    switch (op) {
        case Op::halt: m.pc = m.current; return;
        case Op::move: {
            const auto [result, value] = operands<Op::move>(m);
            return set(m, result, share(m.heap, value));
        }
        case Op::take: {
            const auto [result, value] = operands<Op::take>(m);
            return set(m, result, take(m, value));
        }
        case Op::load_number: {
            const auto [result, number] = operands<Op::load_number>(m);
            return set(m, result, Value::of_number(number));
        }
        case Op::load_character: {
            const auto [result, code] = operands<Op::load_character>(m);
            return set(m, result, Value::of_character(code));
        }
        case Op::load_function: {
            const auto [result, function] = operands<Op::load_function>(m);
            return set(m, result, Value::of_function(function));
        }
        case Op::load_text: {
            const auto [result, constant, text, trusted] = operands<Op::load_text>(m);
            Value& kept = m.constants[constant];
            if (kept.is(Tag::absent)) {
                kept = borrow_padded_string(m.heap, text).take();
                kept.string().trusted = trusted;
            }
            return set(m, result, share(m.heap, kept));
        }
        case Op::load_symbol: {
            const auto [result, constant, name] = operands<Op::load_symbol>(m);
            Value& kept = m.constants[constant];
            if (kept.is(Tag::absent)) kept = load_symbol(m, name).take();
            return set(m, result, share(m.heap, kept));
        }
        case Op::load_builtin: {
            const auto [result, index] = operands<Op::load_builtin>(m);
            const Builtin& builtin = *m.image.builtins[index];
            if (builtin.arity == 0) return set(m, result, builtin.function(m, builtin, nullptr));
            return set(m, result, Value::of_pointer(Tag::builtin, &builtin));
        }
        case Op::load_global: {
            const auto [result, index] = operands<Op::load_global>(m);
            if (m.globals[index].is(Tag::absent)) {
                fail_as(ErrorKind::usage, "a function of an earlier run was called");
            }
            return set(m, result, share(m.heap, m.globals[index]));
        }
        case Op::load_capture: {
            const auto [result, index] = operands<Op::load_capture>(m);
            const Value closure = m.registers[0];
            const std::size_t item = std::size_t{index} + 1;
            require_sound(closure.is(Tag::closure) && item < closure.tuple().size);
            return set(m, result, share(m.heap, closure.tuple()[item]));
        }
        case Op::load_input: {
            const auto [result, index] = operands<Op::load_input>(m);
            return set(m, result, share(m.heap, load_input(m, index)));
        }
        case Op::try_input: {
            const auto [result, index, target] = operands<Op::try_input>(m);
            return load_if_present(m, result, m.inputs[index], target);
        }
        case Op::try_global: {
            const auto [result, index, target] = operands<Op::try_global>(m);
            return load_if_present(m, result, m.globals[index], target);
        }
        case Op::try_constant: {
            const auto [result, index, target] = operands<Op::try_constant>(m);
            return load_if_present(m, result, m.constants[index], target);
        }
        case Op::store_global: {
            const auto [index, value] = operands<Op::store_global>(m);
            return set(m, m.globals[index], share(m.heap, value));
        }
        case Op::store_constant: {
            const auto [index, value] = operands<Op::store_constant>(m);
            return set(m, m.constants[index], share(m.heap, value));
        }

        case Op::add: return binary<Op::add>(m, Binary::add);
        case Op::subtract: return binary<Op::subtract>(m, Binary::subtract);
        case Op::multiply: return binary<Op::multiply>(m, Binary::multiply);
        case Op::divide: return binary<Op::divide>(m, Binary::divide);
        case Op::power: return binary<Op::power>(m, Binary::power);
        case Op::mod: return binary<Op::mod>(m, Binary::mod);
        case Op::add_number: return binary_number<Op::add_number>(m, Binary::add);
        case Op::subtract_number: return binary_number<Op::subtract_number>(m, Binary::subtract);
        case Op::multiply_number: return binary_number<Op::multiply_number>(m, Binary::multiply);
        case Op::mod_number: return binary_number<Op::mod_number>(m, Binary::mod);
        case Op::number_add: {
            const auto [result, right, left] = operands<Op::number_add>(m);
            return set(m, result, apply(m, Binary::add, Value::of_number(left), right));
        }
        case Op::negate: return unary<Op::negate>(m, Unary::negate);
        case Op::plus: return unary<Op::plus>(m, Unary::plus);
        case Op::logical_not: return unary<Op::logical_not>(m, Unary::logical_not);
        case Op::compare: {
            const auto [result, left, right, comparison] = operands<Op::compare>(m);
            return set(m, result, compare(m, left, right, comparison));
        }

        case Op::jump: m.pc = operands<Op::jump>(m).a; return;
        case Op::loop: return repeat_if(m, true, operands<Op::loop>(m).a);
        case Op::jump_if: {
            const auto [condition, wanted, target] = operands<Op::jump_if>(m);
            if (truth_of(m, condition) == wanted) m.pc = target;
            return;
        }
        case Op::jump_unless: {
            const auto [left, right, comparison, target] = operands<Op::jump_unless>(m);
            return jump_unless(m, left, right, comparison, target);
        }
        case Op::jump_unless_number: {
            const auto [left, right, comparison, target] = operands<Op::jump_unless_number>(m);
            return jump_unless(m, left, Value::of_number(right), comparison, target);
        }
        case Op::begin_range: return begin_range(m);
        case Op::next_range: {
            const auto [loop, body] = operands<Op::next_range>(m);
            return repeat_if(m, advance_range_loop(m.heap, loop), body);
        }
        case Op::strcat_next_range: {
            const auto [text, loop, body] = operands<Op::strcat_next_range>(m);
            m.out.append(text);
            return repeat_if(m, advance_range_loop(m.heap, loop), body);
        }
        case Op::begin_items: {
            const auto [loop, exit] = operands<Op::begin_items>(m);
            set(m, loop[ItemLoop::offset], {});
            if (!advance_items(m, loop)) m.pc = exit;
            return;
        }
        case Op::next_item: {
            const auto [loop, body] = operands<Op::next_item>(m);
            return repeat_if(m, advance_items(m, loop), body);
        }
        case Op::strcat_next_item: {
            const auto [text, loop, body] = operands<Op::strcat_next_item>(m);
            m.out.append(text);
            return repeat_if(m, advance_items(m, loop), body);
        }

        case Op::strcat_text: return m.out.append(operands<Op::strcat_text>(m).a);
        case Op::strcat: return write<Op::strcat>(m, emit_string);
        case Op::strcat_escaped: return write<Op::strcat_escaped>(m, emit_string);
        case Op::repr: return write<Op::repr>(m, emit_repr);
        case Op::char_: return write<Op::char_>(m, emit_char);
        case Op::char_escaped: return write<Op::char_escaped>(m, emit_char);
        case Op::strcat_field: {
            const auto [prefix, record, field] = operands<Op::strcat_field>(m);
            write_prefix(m, prefix);
            return emit_string(m, get_field(m, record, field));
        }
        case Op::strcat_input: {
            const auto [prefix, index] = operands<Op::strcat_input>(m);
            write_prefix(m, prefix);
            return emit_string(m, *share(m.heap, load_input(m, index)));
        }
        case Op::begin_text: return m.out.begin_capture();
        case Op::begin_result:
            if (m.frame->mode != Frame::writes_result) m.out.begin_capture();
            return;
        case Op::end_text: return set(m, operands<Op::end_text>(m).a, m.out.end_capture());
        case Op::append_text: return append_text(m);
        case Op::begin_block: return m.out.begin_block(operands<Op::begin_block>(m).a);
        case Op::end_block: return m.out.end_block(operands<Op::end_block>(m).a);

        case Op::make_list: {
            const auto [result, items, count] = operands<Op::make_list>(m);
            set(m, result, gather(m, Tag::list, {}, items, count));
            return pack_if_text(m.heap, result);
        }
        case Op::new_list: {
            const auto [result, capacity] = operands<Op::new_list>(m);
            return set(m, result, allocate_tuple(m.heap, Tag::list, capacity));
        }
        case Op::push: {
            const auto [list, item] = operands<Op::push>(m);
            Ref kept = share(m.heap, item);
            require_sound(list.is_sequence());
            make_editable(m, list, 1);
            return push_item(m.heap, list, std::move(kept));
        }
        case Op::end_list: return end_list(m, operands<Op::end_list>(m).a);
        case Op::spread: {
            const auto [result, collection] = operands<Op::spread>(m);
            return set(m, result, spread(m, collection));
        }
        case Op::append: {
            const auto [list, operand, first_dead] = operands<Op::append>(m);
            const bool is_dead = after(m, operand) > first_dead && &operand != &list;
            Ref tail = is_dead ? take(m, operand) : share(m.heap, operand);
            release_dead(m, list, first_dead);
            return append_owned(m, list, std::move(tail));
        }
        case Op::count: {
            const auto [result, list] = operands<Op::count>(m);
            return set(m, result,
                       Value::of_number(static_cast<double>(require_list(m, "count", list))));
        }
        case Op::make_range: {
            const auto [result, bounds, half_open] = operands<Op::make_range>(m);
            return set(m, result, make_range(m, bounds[0], bounds[1], bounds[2], half_open));
        }
        case Op::make_record: {
            const auto [result, values, count, index] = operands<Op::make_record>(m);
            const Value shape = load_shape(m, index);
            require_sound(shape.shape().size == count);
            return set(m, result, gather(m, Tag::record, share(m.heap, shape), values, count));
        }
        case Op::end_record: {
            const auto [pairs] = operands<Op::end_record>(m);
            return set(m, pairs, record_of_pairs(m, pairs));
        }
        case Op::get_field: {
            const auto [result, record, field] = operands<Op::get_field>(m);
            return set(m, result, share(m.heap, get_field(m, record, field)));
        }
        case Op::get_item: {
            const auto [result, tree, indices, is_list] = operands<Op::get_item>(m);
            return set(m, result, index(m, tree, Indices(m, indices, is_list).span()));
        }
        case Op::take_item: {
            const auto [result, tree, operand, is_list] = operands<Op::take_item>(m);
            Indices indices(m, operand, is_list);
            set(m, result, {});
            release_dead(m, tree, after(m, result));
            return set(m, result, vm::take(m, tree, indices.span()));
        }
        case Op::set_item: {
            const auto [tree, operand, value, is_list] = operands<Op::set_item>(m);
            Indices indices(m, operand, is_list);
            Ref replacement = take(m, value);
            release_dead(m, tree, after(m, value));
            return amend(m, tree, indices.span(), std::move(replacement));
        }

        case Op::make_closure: {
            const auto [result, captures, count, function] = operands<Op::make_closure>(m);
            return set(m, result,
                       gather(m, Tag::closure, Value::of_function(function), captures, count));
        }
        case Op::make_sibling: {
            const auto [result, sibling, function] = operands<Op::make_sibling>(m);
            require_sound(sibling.is(Tag::closure));
            Ref closure = share(m.heap, sibling);
            if (closure->tuple()[0].function() != function) {
                make_editable(m, closure.place(), 0)[0] = Value::of_function(function);
            }
            return set(m, result, std::move(closure));
        }
        case Op::call: {
            const auto [window, writes] = operands<Op::call>(m);
            m.push_frame(static_cast<std::size_t>(window - m.registers), mode_of(writes));
            return m.call(take(m, window[0]), take(m, window[1]));
        }
        case Op::call_function: {
            const auto [closure, function, unpacked, writes] = operands<Op::call_function>(m);
            m.budget.spend();
            m.push_frame(after(m, closure) - 1, mode_of(writes));
            m.current = nullptr;
            return m.enter(function, unpacked);
        }
        case Op::call_builtin: return call_builtin(m);
        case Op::tail_call: {
            const auto [window, extent] = operands<Op::tail_call>(m);
            Ref function = take(m, window[0]);
            Ref argument = take(m, window[1]);
            m.clear_registers(0, extent);
            m.begin_tail_call(m.current);
            return m.call(std::move(function), std::move(argument));
        }
        case Op::tail_call_function: {
            const auto [window, count, function, unpacked, extent] =
                operands<Op::tail_call_function>(m);
            m.budget.spend();
            m.spend_on_registers(count);
            for (Word i = 0; i < count; ++i) set(m, m.registers[i], take(m, window[i]));
            m.clear_registers(count, extent);
            m.begin_tail_call(m.current);
            return m.enter(function, unpacked);
        }
        case Op::return_value: {
            const auto [value, extent] = operands<Op::return_value>(m);
            Ref result = take(m, value);
            m.clear_registers(0, extent);
            return m.return_value(std::move(result));
        }
        case Op::return_text: return return_text(m);

        case Op::unpack: return unpack_list(m);
        case Op::match_record: {
            const auto [record, index, otherwise] = operands<Op::match_record>(m);
            if (!has_no_other_fields(m, record, load_shape(m, index))) m.pc = otherwise;
            return;
        }
        case Op::try_field: {
            const auto [result, record, field, otherwise] = operands<Op::try_field>(m);
            const char* found = std::exchange(m.pc, otherwise);
            return load_if_present(m, result, find_field(m, record, field), found);
        }
        case Op::reject: {
            const auto [argument, pattern] = operands<Op::reject>(m);
            if (!m.try_next_case()) fail_mismatch(m, argument, pattern);
            return;
        }
        case Op::mismatch: {
            const auto [value, pattern] = operands<Op::mismatch>(m);
            fail_mismatch(m, value, pattern);
        }
        case Op::fail: fail("{}", operands<Op::fail>(m).a);
    }
}

void execute_all(Machine& m) {
    while (opcode_at(m.pc) != Op::halt) execute(m);
}

}  // namespace sennit::vm
