#include "compiler/lowering/collections.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/values.hpp"

namespace sennit::compiler {
namespace {

// A longer list is pushed an element at a time, so that it takes one register.
constexpr std::size_t longest_gathered_list = 16;
// The room that a list of unknown size starts with.
constexpr Word usual_list_size = 5;

void append(Emitter& code, const Origin& origin, const Term& tail, Register target) {
    const auto temporaries = code.registers.temporaries();
    if (const auto* literal = as<Literal>(&tail)) {
        capture_text(code, literal->origin, literal->parts);
        return code.emit_at(origin, Op::append_text, target, code.registers.top());
    }
    // A tail that nothing else holds may be the one that grows, at its front.
    if (!is<Read>(&tail) && !is_constant(tail))
        return code.emit_at(origin, Op::append_taken, target, lower_fresh(code, tail));
    const Register reg = lower_operand(code, tail);
    code.emit_at(origin, Op::append, target, reg, code.registers.top());
}

// Whether the slice is `v.[first ..< count v]`.
bool is_suffix(const GetItem& item, const NumberRange& range) {
    const auto* count = as<BuiltinCall>(range.last);
    if (!range.is_half_open || count == nullptr || count->builtin->name != "count") return false;
    const auto read_by = [](const Term* term) {
        return is<Read>(term) || is<Take>(term) ? variable_used_by(*term) : nullptr;
    };
    return read_by(item.tree) != nullptr && read_by(item.tree) == read_by(count->arguments[0]);
}

// Puts a bound that has been evaluated to `source` in a new register.
void reload(Emitter& code, const Term& bound, Source source) {
    if (source.is_register()) {
        code.emit(Op::move, code.registers.allocate(), static_cast<Register>(source.offset()));
    } else {
        lower_fresh(code, bound);
    }
}

// `list.[first ..< last]` seldom needs its range to be made.
void lower_slice(Emitter& code, const GetItem& item, const NumberRange& range, Register target) {
    const Source list = lower_source(code, *item.tree);
    const Source first = lower_source(code, *range.first);
    const std::optional<Source> last =
        is_suffix(item, range) ? std::nullopt : std::optional(lower_source(code, *range.last));
    Label done;
    if (last) {
        code.emit_at(item.origin, Op::try_slice, target, list, first, *last, range.is_half_open,
                     done);
    } else {
        code.emit_at(item.origin, Op::try_suffix, target, list, first, done);
    }
    const Register bounds = code.registers.top();
    reload(code, *range.first, first);
    if (last) {
        reload(code, *range.last, *last);
    } else {
        lower_fresh(code, *range.last);
    }
    lower_fresh(code, *range.step);
    code.emit_at(range.origin, Op::make_range, bounds, bounds, range.is_half_open);
    code.emit_at(item.origin, Op::get_element, target, list, Source::of_register(bounds));
    code.builder.place(done);
}

// The `name: value` items that a record starts with, up to the first name that comes again.
std::vector<Record::Field> leading_fields(Terms items) {
    std::vector<Record::Field> fields;
    for (const Term* item : items.first(std::min(items.size(), longest_gathered_list))) {
        const List* pair = as_pair(*item);
        const auto* name = pair != nullptr ? as<Symbol>(pair->items[0]) : nullptr;
        if (name == nullptr || std::any_of(fields.begin(), fields.end(), [name](const auto& field) {
                return field.name == name->name;
            })) {
            break;
        }
        fields.push_back({name->name, pair->items[1]});
    }
    return fields;
}

void gather_record(Emitter& code, std::span<Record::Field> fields, Register target) {
    const auto temporaries = code.registers.temporaries();
    const auto count = static_cast<Word>(fields.size());
    const Register first = count != 0 ? code.registers.top() : code.registers.allocate();
    for (const Record::Field& field : fields) lower_fresh(code, *field.value);
    code.emit(Op::make_record, target, first, count, shape_of(code, fields));
}

}  // namespace

void lower_list(Emitter& code, const List& list, Register target) {
    Terms items = list.items;
    const auto size = static_cast<Word>(items.size());
    const bool is_plain = are_expressions(items);
    if (is_plain && size != 0 && size <= longest_gathered_list) {
        const Register first = code.registers.top();
        for (const Term* item : items) lower_fresh(code, *item);
        return code.emit(Op::make_list, target, first, size);
    }
    if (!is_plain) code.position(list.origin);
    if (const Spread* head = leading_spread(items)) {
        // Starting from that list, rather than adding it to an empty one, may save a copy.
        lower_value(code, *head->collection, target);
        items = items.subspan(1);
        if (items.empty()) {
            code.emit_at(head->origin, Op::spread, target, target);
        } else {
            code.emit_at(head->origin, Op::begin_list, target, code.registers.top());
        }
    } else {
        code.emit(Op::new_list, target, is_plain ? size : size == 0 ? 0 : usual_list_size);
    }
    if (size == 0) return;
    Sink sink = Sink::list(code, target);
    lower_generators(code, items, sink);
    code.emit(Op::end_list, target);
}

// Appends each operand to the first, in place if nothing else holds that.
void lower_concat(Emitter& code, const Concat& concat, Register target) {
    lower_value(code, *concat.operands[0], target);
    append(code, concat.origin, *concat.operands[1], target);
    for (const Term* tail : concat.operands.subspan(2)) append(code, tail->origin, *tail, target);
}

const List* as_pair(const Term& term) {
    const auto* constant = as<ConstantData>(&term);
    return as_list_of(constant != nullptr ? constant->value : &term, 2);
}

void lower_record(Emitter& code, const Record& record, Register target) {
    gather_record(code, record.fields, target);
}

void lower_computed_record(Emitter& code, const ComputedRecord& record, Register target) {
    Terms items = record.items;
    if (const Spread* head = leading_spread(items)) {
        lower_value(code, *head->collection, target);
        code.emit_at(head->origin, Op::begin_record, target, static_cast<Word>(items.size() - 1),
                     code.registers.top());
        items = items.subspan(1);
    } else if (std::vector<Record::Field> fields = leading_fields(items); !fields.empty()) {
        gather_record(code, fields, target);
        items = items.subspan(fields.size());
    } else {
        code.emit_at(record.origin, Op::new_record, target, static_cast<Word>(items.size()));
    }
    Sink sink = Sink::record(code, target);
    lower_generators(code, items, sink);
}

void lower_item(Emitter& code, const GetItem& item, Register target) {
    if (item.is_index_list) {
        const Register tree = lower_operand(code, *item.tree);
        return code.emit_at(item.origin, Op::get_item, target, tree,
                            lower_operand(code, *item.index), true);
    }
    const auto* range = as<NumberRange>(item.index);
    const auto* step = range != nullptr ? as<Number>(range->step) : nullptr;
    if (step != nullptr && step->value == 1) return lower_slice(code, item, *range, target);
    const Source tree = lower_source(code, *item.tree);
    const Source index = lower_source(code, *item.index);
    if (tree.is_register() && index.is_register()) {
        return code.emit_at(item.origin, Op::get_item, target, static_cast<Register>(tree.offset()),
                            static_cast<Register>(index.offset()), false);
    }
    code.emit_at(item.origin, Op::get_element, target, tree, index);
}

Register lower_bounds(Emitter& code, const NumberRange& range) {
    const Register first = lower_fresh(code, *range.first);
    lower_fresh(code, *range.last);
    lower_fresh(code, *range.step);
    return first;
}

}  // namespace sennit::compiler
