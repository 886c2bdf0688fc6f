#include "compiler/lowering/collections.hpp"

#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/values.hpp"

namespace sennit::compiler {
namespace {

// A longer list is pushed an element at a time, so that it takes one register.
constexpr std::size_t longest_gathered_list = 16;

void append(Emitter& code, const Origin& origin, const Term& tail, Register target) {
    const auto temporaries = code.registers.temporaries();
    if (const auto* literal = as<Literal>(&tail)) {
        capture_text(code, literal->parts);
        return code.emit_at(origin, Op::append_text, target, code.registers.top());
    }
    const Register reg = lower_operand(code, tail);
    code.emit_at(origin, Op::append, target, reg, code.registers.top());
}

}  // namespace

void lower_list(Emitter& code, const Origin& origin, Terms items, Register target) {
    const auto size = static_cast<Word>(items.size());
    const bool is_plain = are_expressions(items);
    if (is_plain && size != 0 && size <= longest_gathered_list) {
        const Register first = code.registers.top();
        for (const Term* item : items) lower_fresh(code, *item);
        return code.emit(Op::make_list, target, first, size);
    }
    if (!is_plain) code.position(origin);
    if (const Spread* head = leading_spread(items)) {
        // Starting from that list, rather than adding it to an empty one, may save a copy.
        lower_value(code, *head->collection, target);
        code.emit_at(head->origin, Op::spread, target, target);
        items = items.subspan(1);
    } else {
        code.emit(Op::new_list, target, is_plain ? size : Word{0});
    }
    if (size == 0) return;
    Sink list = Sink::list(code, target);
    lower_generators(code, items, list);
    code.emit(Op::end_list, target);
}

// Appends each operand to the first, in place if nothing else holds that.
void lower_concat(Emitter& code, const Concat& concat, Register target) {
    lower_value(code, *concat.operands[0], target);
    append(code, concat.origin, *concat.operands[1], target);
    for (const Term* tail : concat.operands.subspan(2)) append(code, tail->origin, *tail, target);
}

// The fields are evaluated in the order written, each into its place in the shape.
void lower_record(Emitter& code, const Record& record, Register target) {
    const std::vector<std::string_view> names = sorted_names(record.fields);
    const Word shape = code.builder.shape(names);
    const Register first = code.registers.allocate(std::max<std::size_t>(names.size(), 1));
    for (const Record::Field& field : record.fields) {
        const auto place = std::lower_bound(names.begin(), names.end(), field.name) - names.begin();
        lower_value(code, *field.value, first + static_cast<Register>(place));
    }
    code.emit(Op::make_record, target, first, static_cast<Word>(names.size()), shape);
}

void lower_computed_record(Emitter& code, const ComputedRecord& record, Register target) {
    lower_list(code, record.origin, record.items, target);
    code.emit_at(record.origin, Op::end_record, target);
}

Register lower_bounds(Emitter& code, const NumberRange& range) {
    const Register first = lower_fresh(code, *range.first);
    lower_fresh(code, *range.last);
    lower_fresh(code, *range.step);
    return first;
}

}  // namespace sennit::compiler
