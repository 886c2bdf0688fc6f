// Booleans, and the tests of what a value is.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/operations/broadcast.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

template <bool (Value::*test)() const>
Ref is_kind(Runtime&, const Builtin&, const Value* arguments) {
    return Value::of_boolean((arguments[0].*test)());
}

template <Tag tag>
Ref has_tag(Runtime&, const Builtin&, const Value* arguments) {
    return Value::of_boolean(arguments[0].is(tag));
}

template <bool (*test)(Runtime&, Value)>
Ref satisfies(Runtime& runtime, const Builtin&, const Value* arguments) {
    return Value::of_boolean(test(runtime, arguments[0]));
}

Ref id(Runtime& runtime, const Builtin&, const Value* arguments) {
    return share(runtime.heap, arguments[0]);
}

Ref logical_not(Runtime& runtime, const Builtin&, const Value* arguments) {
    return apply(runtime, Unary::logical_not, arguments[0]);
}

Ref bit(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (arguments[0].is_boolean()) return Value::of_number(arguments[0].is_true() ? 1 : 0);
    const Connective number = [](bool truth, bool) { return Value::of_number(truth ? 1 : 0); };
    return broadcast(runtime, boolean_kernel(self.name, number), {arguments, 1});
}

Value both(bool a, bool b) {
    return Value::of_boolean(a && b);
}
Value either(bool a, bool b) {
    return Value::of_boolean(a || b);
}
Value just_one(bool a, bool b) {
    return Value::of_boolean(a != b);
}

template <Connective connective, bool identity>
Ref connect(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (arguments[0].is(Tag::list)) {
        Value total = Value::of_boolean(identity);
        const std::span<const Value> items = arguments[0].tuple().span();
        std::size_t done = 0;
        for (; done < items.size() && items[done].is_boolean(); ++done) {
            total = connective(total.is_true(), items[done].is_true());
        }
        runtime.budget.spend(done);
        if (done == items.size()) return total;
    }
    return fold(runtime, boolean_kernel(self.name, connective), Value::of_boolean(identity),
                arguments[0]);
}

[[gnu::cold]] Ref choice_leaf(Runtime& runtime, const Kernel& self,
                              std::span<const Value> operands) {
    const Value condition = operands[0];
    if (condition.is_boolean()) return share(runtime.heap, operands[condition.is_true() ? 1 : 2]);
    if (!is_array(condition)) fail_needs(runtime, self.name, "#true or #false first", condition);
    return Value::absent();
}

[[gnu::cold]] Ref select(Runtime& runtime, const Builtin& self, const Value* arguments) {
    std::array<Value, 3> operands;
    require_parts(runtime, self.name, arguments[0], operands);
    return broadcast(runtime, {self.name, choice_leaf}, operands);
}

constexpr auto rows = std::to_array<Builtin>({
    {"true", 0, constant<Value::of_boolean(true).bits()>},
    {"false", 0, constant<Value::of_boolean(false).bits()>},
    {"null", 0, constant<Value::null().bits()>},
    {"id", 1, id},
    {"not", 1, logical_not},
    {"and", 1, connect<both, true>},
    {"or", 1, connect<either, false>},
    {"xor", 1, connect<just_one, false>},
    {"bit", 1, bit},
    {"select", 1, select},
    {"is_bool", 1, is_kind<&Value::is_boolean>},
    {"is_char", 1, has_tag<Tag::character>},
    {"is_func", 1, satisfies<is_function>},
    {"is_list", 1, is_kind<&Value::is_sequence>},
    {"is_num", 1, is_kind<&Value::is_number>},
    {"is_primitive_func", 1, is_kind<&Value::is_primitive_function>},
    {"is_record", 1, has_tag<Tag::record>},
    {"is_string", 1, satisfies<is_text>},
    {"is_symbol", 1, is_kind<&Value::is_symbol>},
});

}  // namespace

std::span<const Builtin> logic_builtins() {
    return rows;
}

}  // namespace sennit::vm
