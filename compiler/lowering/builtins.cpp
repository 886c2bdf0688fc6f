#include "compiler/lowering/builtins.hpp"

#include <optional>

#include "compiler/lowering/generators.hpp"
#include "compiler/lowering/values.hpp"
#include "vm/text/packed_format.hpp"

namespace sennit::compiler {
namespace {

// The operands that all these instructions share. For one argument, the second repeats the first.
struct Operands {
    Word builtin;
    Source first;
    Source second;
};

Operands lower_operands(Emitter& code, const BuiltinCall& call) {
    const Source first = lower_source(code, *call.arguments[0]);
    const Source second =
        call.arguments.size() == 1 ? first : lower_source(code, *call.arguments[1]);
    return {code.builder.builtin(call.builtin->name), first, second};
}

std::optional<std::uint64_t> packed_format(const BuiltinCall& call) {
    const auto* specification = as<Text>(call.arguments[0]);
    if (call.builtin->name != "format" || specification == nullptr) return {};
    const auto packed = text::pack_format(specification->joined());
    return packed ? std::optional(packed->bits()) : std::nullopt;
}

// For the name of the field in `{"$k": v}` or `r."${x.key}"`, the `k` or `x.key`. Otherwise null.
const Term* sole_part_of_name(const BuiltinCall& call) {
    const auto* name = as<Literal>(call.arguments[0]);
    if (call.builtin->name != "symbol" || name == nullptr || name->parts.size() != 1)
        return nullptr;
    return is<Read>(name->parts[0]) || is<GetField>(name->parts[0]) ? name->parts[0] : nullptr;
}

void lower_sum(Emitter& code, const BuiltinCall& call, const List& items, Register target) {
    const Register total = code.registers.allocate();
    load_symbol(code, "null", total);
    Sink sum = Sink::sum(code, total);
    lower_generators(code, items.items, sum);
    code.emit_at(call.origin, Op::end_sum, total, code.builder.builtin("sum"));
    code.emit(Op::take, target, total);
}

}  // namespace

void lower_builtin_call(Emitter& code, const BuiltinCall& call, Register target) {
    const std::string_view name = call.builtin->name;
    const Term& argument = *call.arguments[0];
    if (name == "count")
        return code.emit_at(call.origin, Op::count, target, lower_operand(code, argument));
    if (name == "not")
        return code.emit_at(call.origin, Op::logical_not, target, lower_operand(code, argument));
    if (name == "sum" && is<List>(&argument))
        return lower_sum(code, call, *as<List>(&argument), target);
    if (const Term* part = sole_part_of_name(call)) {
        code.emit_at(call.origin, Op::make_symbol, target, lower_operand(code, *part));
        return code.position_warning(code.at(part->origin), call.origin);
    }
    const auto [builtin, first, second] = lower_operands(code, call);
    if (const auto packed = packed_format(call))
        return code.emit_at(call.origin, Op::format, target, builtin, first, second, *packed);
    code.emit_at(call.origin, Op::apply_builtin, target, builtin, first, second);
}

void write_builtin_call(Emitter& code, const BuiltinCall& call, Sink& text) {
    const auto [builtin, first, second] = lower_operands(code, call);
    const TextRef prefix = text.take_prefix();
    if (const auto packed = packed_format(call))
        return code.emit_at(call.origin, Op::strcat_format, prefix, builtin, first, second,
                            *packed);
    code.emit_at(call.origin, Op::strcat_builtin, prefix, builtin, first, second);
}

bool has_own_jump(const BuiltinCall& call) {
    const std::string_view name = call.builtin->name;
    return name == ".defined" || name == "is_string" || name == "starts_with" ||
           name == "ends_with" || name == "contains" || kinds_tested_by(*call.builtin) != 0;
}

void jump_if_builtin(Emitter& code, const BuiltinCall& call, bool wanted, Label& target) {
    if (const Word kinds = kinds_tested_by(*call.builtin); kinds != 0) {
        return code.emit(Op::jump_if_kind, lower_operand(code, *call.arguments[0]), kinds, wanted,
                         target);
    }
    const auto [builtin, first, second] = lower_operands(code, call);
    const Op jump = call.builtin->name == ".defined" ? Op::jump_if_defined : Op::jump_if_builtin;
    code.emit_at(call.origin, jump, builtin, first, second, wanted, target);
}

Word kinds_tested_by(const Builtin& builtin) {
    if (builtin.name == "is_num") return vm::kind_number;
    if (builtin.name == "is_char") return vm::kind_character;
    if (builtin.name == "is_symbol") return vm::kind_symbol;
    if (builtin.name == "is_list") return vm::kind_list;
    return builtin.name == "is_record" ? vm::kind_record : Word{0};
}

}  // namespace sennit::compiler
