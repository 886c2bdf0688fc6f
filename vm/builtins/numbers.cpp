// Functions of numbers. Each broadcasts over lists, but first tries for plain numbers.
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

#include "vm/builtins/tables.hpp"
#include "vm/operations/broadcast.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double tau = 2 * std::numbers::pi;

// Applies a formula to the argument, or with more operands, to the elements of the argument.
[[gnu::noinline]] Ref evaluate(Runtime& runtime, const Builtin& self, const Value* arguments,
                               Formula formula, std::size_t count) {
    std::array<Value, Kernel::max_operands> parts = {arguments[0]};
    const std::span operands(parts.data(), count);
    if (count > 1) require_parts(runtime, self.name, arguments[0], operands);
    return broadcast(runtime, number_kernel(self.name, formula), operands);
}

template <Formula formula, std::size_t count>
Ref of_parts(Runtime& runtime, const Builtin& self, const Value* arguments) {
    if (arguments[0].is(Tag::list) && arguments[0].tuple().size == count) {
        std::array<double, count> numbers{};
        bool are_numbers = true;
        for (std::size_t i = 0; i < count; ++i) {
            numbers[i] = arguments[0].tuple()[i].number();
            are_numbers &= !std::isnan(numbers[i]);
        }
        const double result = formula(numbers.data());
        if (are_numbers && !std::isnan(result)) return Value::of_number(result);
    }
    return evaluate(runtime, self, arguments, formula, count);
}

[[gnu::noinline]] Ref evaluate_one(Runtime& runtime, const Builtin& self, const Value* arguments,
                                   Formula formula) {
    if (arguments[0].is_number()) {
        const double operand = arguments[0].number();
        const double result = formula(&operand);
        if (!std::isnan(result)) return Value::of_number(result);
    }
    return evaluate(runtime, self, arguments, formula, 1);
}

template <double (*function)(double)>
Ref of_one(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return evaluate_one(runtime, self, arguments, [](const double* x) { return function(*x); });
}

// Combines the `count` numbers that `number_at` gives. NaN if one is not a number.
template <Formula formula, class NumberAt>
double fold_numbers(std::uint64_t count, NumberAt number_at) {
    double total = number_at(0);
    for (std::uint64_t i = 1; i < count; ++i) {
        const std::array operands = {total, number_at(i)};
        if (std::isnan(operands[1])) return operands[1];
        total = formula(operands.data());
    }
    return total;
}

template <Formula formula, std::uint64_t identity>
Ref of_all(Runtime& runtime, const Builtin& self, const Value* arguments) {
    // A longer range could keep a cancel waiting.
    constexpr std::uint64_t longest_range = 1 << 24;
    const Value list = arguments[0];
    double total = NAN;
    if (list.is(Tag::list) && list.tuple().size != 0 && list.tuple()[0].is_number()) {
        const Value* const items = list.tuple().items();
        runtime.budget.spend(list.tuple().size - 1);
        total =
            fold_numbers<formula>(list.tuple().size, [items](auto i) { return items[i].number(); });
    } else if (list.is(Tag::range) && list.range().size != 0 &&
               list.range().size <= longest_range) {
        const Range& range = list.range();
        runtime.budget.spend(range.size - 1);
        total = fold_numbers<formula>(range.size, [&range](auto i) { return range.at(i); });
    }
    if (!std::isnan(total)) return Value::of_number(total);
    return fold(runtime, number_kernel(self.name, formula), Value::from_bits(identity), list);
}

Ref mod(Runtime& runtime, const Builtin& self, const Value* arguments) {
    std::array<Value, 2> parts;
    require_parts(runtime, self.name, arguments[0], parts);
    return apply(runtime, Binary::mod, parts[0], parts[1]);
}

double fraction(double x) {
    return x - std::floor(x);
}
double sign(double x) {
    return std::copysign(x == 0 ? 0.0 : 1.0, x);
}
// Curv defines these two the other way round from the textbooks, and its scripts rely on that.
double secant(double x) {
    return 1 / std::sin(x);
}
double cosecant(double x) {
    return 1 / std::cos(x);
}
double cotangent(double x) {
    return std::cos(x) / std::sin(x);
}

double larger(const double* x) {
    return std::max(x[0], x[1]);
}
double smaller(const double* x) {
    return std::min(x[0], x[1]);
}
double remainder_of(const double* x) {
    return x[0] - x[1] * std::trunc(x[0] / x[1]);
}
// Unlike std::clamp, it allows the bounds to cross. A NaN passes through.
double clamped(const double* x) {
    return std::min(std::max(x[0], x[1]), x[2]);
}
double interpolated(const double* x) {
    return x[0] * (1 - x[2]) + x[1] * x[2];
}
double smoothed(const double* x) {
    const double t = std::clamp((x[2] - x[0]) / (x[1] - x[0]), 0.0, 1.0);
    return t * t * (3 - 2 * t);
}

constexpr auto rows = std::to_array<Builtin>({
    {"inf", 0, constant<number_bits(infinity)>},
    {"pi", 0, constant<number_bits(std::numbers::pi)>},
    {"tau", 0, constant<number_bits(tau)>},
    {"deg", 0, constant<number_bits(tau / 360)>},
    {"e", 0, constant<number_bits(std::numbers::e)>},
    {"phi", 0, constant<number_bits(std::numbers::phi)>},
    {"mod", 1, mod},
    {"rem", 1, of_parts<remainder_of, 2>},
    {"clamp", 1, of_parts<clamped, 3>},
    {"lerp", 1, of_parts<interpolated, 3>},
    {"smoothstep", 1, of_parts<smoothed, 3>},
    {"max", 1, of_all<larger, number_bits(-infinity)>},
    {"min", 1, of_all<smaller, number_bits(infinity)>},
    {"sum", 1, of_all<added, number_bits(0)>},
    {"product", 1, of_all<multiplied, number_bits(1)>},
    {"abs", 1, of_one<::fabs>},
    {"sign", 1, of_one<sign>},
    {"floor", 1, of_one<::floor>},
    {"ceil", 1, of_one<::ceil>},
    {"trunc", 1, of_one<::trunc>},
    {"round", 1, of_one<::rint>},
    {"frac", 1, of_one<fraction>},
    {"sqrt", 1, of_one<::sqrt>},
    {"log", 1, of_one<::log>},
    {"sin", 1, of_one<::sin>},
    {"cos", 1, of_one<::cos>},
    {"tan", 1, of_one<::tan>},
    {"sec", 1, of_one<secant>},
    {"csc", 1, of_one<cosecant>},
    {"cot", 1, of_one<cotangent>},
    {"asin", 1, of_one<::asin>},
    {"acos", 1, of_one<::acos>},
    {"atan", 1, of_one<::atan>},
    {"sinh", 1, of_one<::sinh>},
    {"cosh", 1, of_one<::cosh>},
    {"tanh", 1, of_one<::tanh>},
    {"asinh", 1, of_one<::asinh>},
    {"acosh", 1, of_one<::acosh>},
    {"atanh", 1, of_one<::atanh>},
});

}  // namespace

std::span<const Builtin> number_builtins() {
    return rows;
}

}  // namespace sennit::vm
