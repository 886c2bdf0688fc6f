// Vectors, matrices and complex numbers.
#include <array>
#include <cmath>

#include "vm/builtins/tables.hpp"
#include "vm/operations/broadcast.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

using Vector = std::array<Value, 3>;

[[gnu::noinline]] Ref compute(Runtime& runtime, std::string_view name, Formula formula,
                              std::initializer_list<Value> operands) {
    return broadcast(runtime, number_kernel(name, formula), operands);
}

double difference_of_products(const double* x) {
    return x[0] * x[1] - x[2] * x[3];
}
double sum_of_products(const double* x) {
    return x[0] * x[1] + x[2] * x[3];
}

// The first `count` elements, borrowed. Any more are ignored.
[[gnu::cold]] Vector components(Runtime& runtime, const Builtin& self, Value list,
                                std::size_t count) {
    if (require_list(runtime, self.name, list) < count) {
        fail_needs(runtime, self.name, count == 2 ? "a complex number [re, im]" : "3D vectors",
                   list);
    }
    Vector vector;
    for (std::size_t i = 0; i < count; ++i) vector[i] = element_of(runtime.heap, list, i);
    return vector;
}

std::array<Value, 2> pair_of(Runtime& runtime, const Builtin& self, Value list) {
    std::array<Value, 2> parts;
    require_parts(runtime, self.name, list, parts);
    return parts;
}

[[gnu::cold]] bool is_vector(Heap& heap, Value value, std::size_t size) {
    if (!value.is_sequence() || size_of(heap, value) != size) return false;
    for (Cursor at(value); !at.done();) {
        if (!at.next().is_number()) return false;
    }
    return true;
}

template <std::size_t size>
Ref is_vec(Runtime& runtime, const Builtin&, const Value* arguments) {
    return Value::of_boolean(is_vector(runtime.heap, arguments[0], size));
}

[[gnu::cold]] Ref unit_vector(Heap& heap, std::uint64_t size, std::uint64_t axis) {
    Ref vector = allocate_tuple(heap, Tag::list, size);
    for (Tuple& items = vector->tuple(); items.size != size; ++items.size) {
        items[items.size] = Value::of_number(items.size == axis ? 1 : 0);
    }
    return vector;
}

template <std::uint64_t axis>
Ref axis_vector(Runtime& runtime, const Builtin&, const Value*) {
    return unit_vector(runtime.heap, 3, axis);
}

[[gnu::cold]] Ref idmatrix(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Value one = Value::of_number(1);
    if (!arguments[0].is_number()) fail_needs(runtime, self.name, "a number", arguments[0]);
    const std::uint64_t size = range_size(runtime, one, arguments[0], one, false);
    ListBuilder matrix(runtime.heap, size);
    runtime.heap.require_room(size * size, sizeof(Value));
    runtime.budget.spend(size * size);
    for (std::uint64_t row = 0; row < size; ++row) matrix.add(unit_vector(runtime.heap, size, row));
    return matrix.finish();
}

[[gnu::cold]] Ref mag(Runtime& runtime, const Builtin& self, const Value* arguments) {
    require_list(runtime, self.name, arguments[0]);
    double squares = 0;
    for (Cursor at(arguments[0]); !at.done();) {
        runtime.budget.spend();
        const Value x = at.next();
        if (!x.is_number()) fail_needs(runtime, self.name, "numbers", x);
        squares += x.number() * x.number();
    }
    return Value::of_number(std::sqrt(squares));
}

[[gnu::cold]] Ref normalize(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return compute(runtime, self.name, divided, {arguments[0], *mag(runtime, self, arguments)});
}

// The left operand is broadcast down to its innermost lists. The right one is the context.
[[gnu::cold]] Ref dot_leaf(Runtime& runtime, const Kernel& self, std::span<const Value> operands) {
    const Value left = operands[0];
    const Value right = *static_cast<const Value*>(self.context);
    const std::uint64_t size = require_list(runtime, self.name, left);
    const std::uint64_t right_size = require_list(runtime, self.name, right);
    if (size != 0 && Cursor(left).next().is_sequence()) return Value::absent();
    if (size != right_size) fail_different_sizes(self.name, size, right_size);
    const Formula accumulated = [](const double* x) { return x[0] + x[1] * x[2]; };
    Ref total;
    for (Cursor a(left), b(right); !a.done();) {
        runtime.budget.spend();
        total = compute(runtime, self.name, accumulated, {*total, a.next(), b.next()});
    }
    return total;
}

[[gnu::cold]] Ref dot(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const auto parts = pair_of(runtime, self, arguments[0]);
    return broadcast(runtime, {self.name, dot_leaf, &parts[1]}, {parts.data(), 1});
}

[[gnu::cold]] Ref cross(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const auto parts = pair_of(runtime, self, arguments[0]);
    const Vector p = components(runtime, self, parts[0], 3);
    const Vector q = components(runtime, self, parts[1], 3);
    ListBuilder result(runtime.heap, 3);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::size_t i = (axis + 1) % 3;
        const std::size_t j = (axis + 2) % 3;
        result.add(compute(runtime, self.name, difference_of_products, {p[i], q[j], p[j], q[i]}));
    }
    return result.finish();
}

[[gnu::cold]] Ref perp(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const auto [x, y] = pair_of(runtime, self, arguments[0]);
    return make_list(runtime.heap, {*compute(runtime, self.name, negated, {y}), x});
}

[[gnu::cold]] Ref cis(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Formula cosine = [](const double* x) { return std::cos(*x); };
    const Formula sine = [](const double* x) { return std::sin(*x); };
    return make_list(runtime.heap, {*compute(runtime, self.name, cosine, {arguments[0]}),
                                    *compute(runtime, self.name, sine, {arguments[0]})});
}

[[gnu::cold]] Ref angle_leaf(Runtime& runtime, const Kernel& self,
                             std::span<const Value> operands) {
    const Value point = operands[0];
    if (!is_array(point)) fail_needs(runtime, self.name, "pairs of numbers", point);
    if (!is_vector(runtime.heap, point, 2)) return Value::absent();
    return Value::of_number(std::atan2(element_of(runtime.heap, point, 1).number(),
                                       element_of(runtime.heap, point, 0).number()));
}

[[gnu::cold]] Ref phase(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return broadcast(runtime, {self.name, angle_leaf}, {arguments, 1});
}

[[gnu::cold]] Ref atan2(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const auto [y, x] = pair_of(runtime, self, arguments[0]);
    return phase(runtime, self, &make_list(runtime.heap, {x, y}).place());
}

[[gnu::cold]] Ref complex_product(Runtime& runtime, const Builtin& self, Value left, Value right) {
    const Vector z = components(runtime, self, left, 2);
    const Vector w = components(runtime, self, right, 2);
    return make_list(
        runtime.heap,
        {*compute(runtime, self.name, difference_of_products, {z[0], w[0], z[1], w[1]}),
         *compute(runtime, self.name, sum_of_products, {z[1], w[0], z[0], w[1]})});
}

[[gnu::cold]] Ref cmul(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const auto [z, w] = pair_of(runtime, self, arguments[0]);
    return complex_product(runtime, self, z, w);
}

[[gnu::cold]] Ref csqr(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return complex_product(runtime, self, arguments[0], arguments[0]);
}

constexpr auto rows = std::to_array<Builtin>({
    {"X", 0, constant<number_bits(0)>},
    {"Y", 0, constant<number_bits(1)>},
    {"Z", 0, constant<number_bits(2)>},
    {"T", 0, constant<number_bits(3)>},
    {"RE", 0, constant<number_bits(0)>},
    {"IM", 0, constant<number_bits(1)>},
    {"X_axis", 0, axis_vector<0>},
    {"Y_axis", 0, axis_vector<1>},
    {"Z_axis", 0, axis_vector<2>},
    {"is_vec2", 1, is_vec<2>},
    {"is_vec3", 1, is_vec<3>},
    {"idmatrix", 1, idmatrix},
    {"mag", 1, mag},
    {"normalize", 1, normalize},
    {"dot", 1, dot},
    {"cross", 1, cross},
    {"perp", 1, perp},
    {"cis", 1, cis},
    {"phase", 1, phase},
    {"atan2", 1, atan2},
    {"cmul", 1, cmul},
    {"csqr", 1, csqr},
});

}  // namespace

std::span<const Builtin> vector_builtins() {
    return rows;
}

}  // namespace sennit::vm
