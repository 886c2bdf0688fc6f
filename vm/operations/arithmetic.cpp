#include <array>
#include <cmath>

#include "vm/operations/broadcast.hpp"
#include "vm/operations/operations.hpp"

namespace sennit::vm {
namespace {

struct Operator {
    std::string_view name;
    Formula formula;
};

// In the order of Binary.
constexpr std::array<Operator, 10> operators = {{
    {"+", added},
    {"-", [](const double* x) { return x[0] - x[1]; }},
    {"*", multiplied},
    {"/", divided},
    {"^", [](const double* x) { return std::pow(x[0], x[1]); }},
    {"mod", [](const double* x) { return x[0] - x[1] * std::floor(x[0] / x[1]); }},
    {"<", [](const double* x) { return x[0] < x[1] ? 1.0 : 0.0; }},
    {"<=", [](const double* x) { return x[0] <= x[1] ? 1.0 : 0.0; }},
    {">", [](const double* x) { return x[0] > x[1] ? 1.0 : 0.0; }},
    {">=", [](const double* x) { return x[0] >= x[1] ? 1.0 : 0.0; }},
}};

}  // namespace

Ref apply(Runtime& runtime, Binary operation, Value left, Value right) {
    const Operator& chosen = operators[static_cast<std::size_t>(operation)];
    if (left.is_number() && right.is_number()) {
        const double result = chosen.formula(std::array{left.number(), right.number()}.data());
        if (operation >= Binary::less) return Value::of_boolean(result != 0);
        if (!std::isnan(result)) return Value::of_number(result);
    }
    const auto kernel = operation < Binary::less ? number_kernel : comparison_kernel;
    return broadcast(runtime, kernel(chosen.name, chosen.formula), std::array{left, right});
}

Ref apply(Runtime& runtime, Unary operation, Value operand) {
    const std::span operands(&operand, 1);
    if (operation == Unary::logical_not) {
        const Connective opposite = [](bool truth, bool) { return Value::of_boolean(!truth); };
        return broadcast(runtime, boolean_kernel("not", opposite), operands);
    }
    const Operator chosen = operation == Unary::negate
                                ? Operator{"-", negated}
                                : Operator{"+", [](const double* x) { return *x; }};
    return broadcast(runtime, number_kernel(chosen.name, chosen.formula), operands);
}

}  // namespace sennit::vm
