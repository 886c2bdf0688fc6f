// Does now what needs no run. What would fail is left for the run, which has the error's wording.
//
//     2 * 3 + 0 / 0                becomes    6 + 0 / 0
//     if (true) a else b                      a, with no test
//     "a$nl"                                  plain text
//     while (true) step                       a loop with no test
#include <algorithm>
#include <cmath>
#include <optional>

#include "compiler/optimisation/passes.hpp"
#include "compiler/optimisation/rewriting.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

// NaN for an error, or for a result that may differ between machines.
double result_of(Arithmetic::Operation operation, double left, double right) {
    if (operation == Arithmetic::add) return left + right;
    if (operation == Arithmetic::subtract) return left - right;
    if (operation == Arithmetic::multiply) return left * right;
    if (operation == Arithmetic::divide) return left / right;
    return NAN;
}

std::optional<bool> truth_of(const Term* condition) {
    const auto* symbol = as<Symbol>(condition);
    if (symbol == nullptr || (symbol->name != "true" && symbol->name != "false")) return {};
    return symbol->name == "true";
}

Term* fold_arithmetic(Unit& unit, Arithmetic& arithmetic) {
    const auto* left = as<Number>(arithmetic.left);
    const auto* right = as<Number>(arithmetic.right);
    if (left == nullptr || right == nullptr) return &arithmetic;
    const double result = result_of(arithmetic.operation, left->value, right->value);
    if (std::isnan(result)) return &arithmetic;
    return unit.make<Number>(arithmetic.origin, result);
}

Term* fold_prefix(Unit& unit, Prefix& prefix) {
    const auto* operand = as<Number>(prefix.operand);
    if (operand == nullptr || prefix.operation != Prefix::negate) return &prefix;
    return unit.make<Number>(prefix.origin, -operand->value);
}

// Drops the branches that cannot run. With none left, a Conditional is just its `else`.
void fold_conditional(Conditional& choice) {
    std::size_t kept = 0;
    for (const Conditional::Branch branch : choice.branches) {
        const std::optional<bool> truth = truth_of(branch.condition);
        if (truth == true) {
            choice.otherwise = branch.body;
            break;
        }
        if (!truth) choice.branches[kept++] = branch;
    }
    choice.branches = choice.branches.first(kept);
}

Term* fold_literal(Unit& unit, Literal& literal) {
    const auto is_plain = [](const Term* part) {
        const auto* text = as<Text>(part);
        const auto* character = as<Character>(part);
        return (text != nullptr && text->is_trusted) ||
               (character != nullptr && character->is_trusted);
    };
    if (!std::all_of(literal.parts.begin(), literal.parts.end(), is_plain)) return &literal;
    std::string whole;
    for (const Term* part : literal.parts)
        whole +=
            is<Text>(part) ? as<Text>(part)->joined() : text::encode(as<Character>(part)->code);
    return unit.make_text(literal.origin, whole, true);
}

Term* fold(Unit& unit, Term& term) {
    if (auto* literal = as<Literal>(&term)) return fold_literal(unit, *literal);
    if (auto* arithmetic = as<Arithmetic>(&term)) return fold_arithmetic(unit, *arithmetic);
    if (auto* prefix = as<Prefix>(&term)) return fold_prefix(unit, *prefix);
    if (auto* choice = as<Conditional>(&term)) fold_conditional(*choice);
    if (auto* loop = as<WhileLoop>(&term); loop != nullptr && truth_of(loop->condition) == true)
        loop->condition = nullptr;
    return &term;
}

}  // namespace

void fold_constants(Unit& unit, const Usage& usage) {
    rewrite_terms(usage, forms<Character, Inlined, Arithmetic, Prefix, Conditional, WhileLoop>,
                  [&unit](Term& term) { return fold(unit, term); });
}

}  // namespace sennit::compiler
