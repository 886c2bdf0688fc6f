// Chains of operators, and the folding of those whose operands are constants.
#include <algorithm>
#include <cmath>

#include "compiler/analysis/analyser.hpp"
#include "vm/bytecode/opcodes.hpp"
#include "vm/operations/operations.hpp"

namespace sennit::compiler {
namespace {

using vm::Binary;

// A chain is flat to its author. Its running result goes to a variable whenever the tree reaches
// this height, which keeps it flat for the compiler too.
constexpr std::size_t tallest_chain = 32;

std::uint8_t code_of(Operator op) {
    switch (op) {
        case Operator::add: return static_cast<std::uint8_t>(Binary::add);
        case Operator::subtract: return static_cast<std::uint8_t>(Binary::subtract);
        case Operator::multiply: return static_cast<std::uint8_t>(Binary::multiply);
        case Operator::divide: return static_cast<std::uint8_t>(Binary::divide);
        case Operator::power: return static_cast<std::uint8_t>(Binary::power);
        case Operator::equal: return vm::is_equal;
        case Operator::not_equal: return vm::is_not_equal;
        case Operator::less: return vm::is_less;
        case Operator::less_equal: return vm::is_less_or_equal;
        case Operator::greater: return vm::is_greater;
        default: return vm::is_greater_or_equal;
    }
}

// NaN for what is left to the run: an error, or a result that may differ between machines.
double fold(Binary operation, double left, double right) {
    switch (operation) {
        case Binary::add: return left + right;
        case Binary::subtract: return left - right;
        case Binary::multiply: return left * right;
        case Binary::divide: return left / right;
        default: return NAN;
    }
}

bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n';
}

// The chain up to the end of `link`, or the link alone if the caret would be far from it.
Range range_to(std::string_view source, const Node& chain, const Node& link) {
    constexpr std::size_t farthest = 60;
    const std::uint32_t begin = chain.range.begin;
    const bool is_near =
        link.range.begin <= begin ||
        (link.range.begin - begin <= farthest &&
         source.substr(begin, link.range.begin - begin).find('\n') == std::string_view::npos);
    if (!is_near) return link.range;
    return {begin,
            &link == chain.children.back() ? chain.range.end : std::max(begin, link.range.end)};
}

}  // namespace

Term* Analyser::chain(const Node& node) {
    const Operator first_op = node[1].op;
    if (first_op == Operator::mutate) {
        Terms parts = {place(node[0], false)};
        for (const Node* link : node.children.subspan(1)) {
            if (link->op != Operator::mutate)
                fail(link->range, "only another `!` can follow `place ! function`");
            parts.push_back(callee((*link)[0]));
        }
        return make(Form::transform, node.range, parts);
    }

    const bool is_call = first_op == Operator::call || first_op == Operator::apply;
    Term* result =
        is_call ? special_form(range_to(file_.source->text(), node, node[1]), node[0], node[1][0])
                : nullptr;
    std::size_t at = result != nullptr ? 2 : 1;
    if (result == nullptr) result = is_call ? callee(node[0]) : operand(node[0]);
    Terms steps;
    Variable* running = nullptr;
    while (at < node.children.size()) {
        if (!is_expression(*result)) {
            fail(node[at].range, "this follows a statement, which has no value",
                 "put the statement's argument in parentheses");
        }
        if (result->height > tallest_chain && !in_place_) {
            const Form form = running == nullptr ? Form::bind : Form::assign;
            if (running == nullptr) running = new_variable({}, node.range);
            steps.push_back(
                make(form, result->range, {make_variable(node.range, running), result}));
            result = make_variable(result->range, running);
        }
        result = link(result, node, at);
    }
    if (steps.empty()) return result;
    steps.push_back(result);
    Term* term = make(Form::scope, node.range, steps);
    term->flag = is_expression(*result);
    return term;
}

// Applies the link at `at`, and any that go with it, and moves past them.
Term* Analyser::link(Term* left, const Node& node, std::size_t& at) {
    const Node& link = node[at++];
    Range range = range_to(file_.source->text(), node, link);
    Term* result = nullptr;
    switch (link.op) {
        case Operator::call:
        case Operator::apply: result = call(range, left, operand(link[0])); break;
        case Operator::pipe:
            result = action(range, link[0], left);
            return result != nullptr ? result : call(range, callee(link[0]), left);
        case Operator::infix:
            // First, so that the bytecode does not depend on the C++ compiler's order of arguments.
            result = callee(link[1]);
            return call(range, result, make(Form::list, range, {left, operand(link[0])}));
        case Operator::predicate:
            return make_named(Form::checked, range, keep(fmt::format("`{}`", quote(link[0].range))),
                              {left, callee(link[0])});
        case Operator::at: return make(Form::get_item, range, {left, operand(link[0])});
        case Operator::dot: result = select(left, link, range); break;
        case Operator::concat:
        case Operator::logical_and:
        case Operator::logical_or: {
            Terms operands = {left, operand(link[0])};
            for (; at < node.children.size() && node[at].op == link.op; ++at) {
                operands.push_back(operand(node[at][0]));
                range.end = node[at].range.end;
            }
            if (link.op == Operator::concat) return concat(range, operands);
            return make(link.op == Operator::logical_and ? Form::all : Form::any, range, operands);
        }
        case Operator::power:
        case Operator::multiply:
        case Operator::divide:
        case Operator::add:
        case Operator::subtract:
            result = arithmetic(range, code_of(link.op), left, operand(link[0]));
            break;
        case Operator::mutate:
            fail(link.range, "`!` must follow a variable, or a field or element of one");
        default:
            result = make(Form::compare, range, {left, operand(link[0])});
            result->op = code_of(link.op);
            return result;
    }
    add_spacing_hint(node, at - 1, *left, *result);
    return result;
}

Term* Analyser::select(Term* left, const Node& link, Range range) {
    const Node& selector = link[0];
    if (selector.kind == Kind::name)
        return make_named(Form::get_field, range, selector.name, {left});
    if (selector.kind == Kind::string) {
        return make(Form::get_item, range,
                    {left, call(range, make_builtin(range, "symbol"), string(selector))});
    }
    if (selector.kind != Kind::brackets) {
        fail(selector.range, "a field's name or `[index]` must follow `.`");
    }
    Term* indices = list(selector.range, selector.children[0]);
    const bool is_single = indices->parts.size() == 1 && is_expression((*indices)[0]);
    Term* term = make(Form::get_item, range, {left, is_single ? indices->parts[0] : indices});
    term->flag = !is_single;
    return term;
}

Term* Analyser::arithmetic(Range range, std::uint8_t operation, Term* left, Term* right) {
    if (unit_.compilation.fold && left->form == Form::number && right->form == Form::number) {
        const double folded = fold(static_cast<Binary>(operation), left->number, right->number);
        if (!std::isnan(folded)) return make_number(range, folded);
    }
    Term* term = make(Form::binary, range, {left, right});
    term->op = operation;
    return term;
}

// Literals that are joined are one literal.
Term* Analyser::concat(Range range, const Terms& operands) {
    const auto is_literal = [](const Term* term) {
        return term->form == Form::text || term->form == Form::string;
    };
    const bool joined =
        unit_.compilation.fold && std::all_of(operands.begin(), operands.end(), is_literal);
    return make(joined ? Form::string : Form::concat, range, operands);
}

// Some forms read otherwise than they are spaced. If they fail, that is the likely cause.
void Analyser::add_spacing_hint(const Node& node, std::size_t at, Term& left, Term& result) {
    const std::string_view source = file_.source->text();
    const Node& link = node[at];
    if (!file_.dialect->has_builtins || !can_have_hint(result)) return;
    const auto spaced = [source](const Node& part) {
        return part.range.begin != 0 && is_blank(source[part.range.begin - 1]);
    };
    if (link.op == Operator::subtract && spaced(link) && !spaced(link[0])) {
        const std::string negative = quote(link.range);
        result.hint = unit_.arena.make(
            keep(fmt::format("`{0}` subtracts here; as an argument, write `({0})`", negative)));
    }
    if (link.op == Operator::call && link[0].kind == Kind::number && !spaced(link[0]) &&
        source[link[0].range.begin] == '.') {
        const std::string index = quote(link[0].range).substr(1);
        result.hint =
            unit_.arena.make(keep(fmt::format("for an element of a list, write `.[{}]`", index)));
    }
    if (link.op != Operator::dot || spaced(link) || at < 2 || node[at - 1].op != Operator::call)
        return;
    const Node& argument = node[at - 1][0];
    if (!spaced(argument)) return;
    std::size_t last = at;
    while (last + 1 < node.children.size() && node[last + 1].op == Operator::dot &&
           !spaced(node[last + 1]))
        ++last;
    const std::string selected = quote({argument.range.begin, node[last].range.end});
    const std::string hint =
        fmt::format("`f a.b` means `(f a).b`; to pass `{0}`, write `({0})`", selected);
    result.hint = unit_.arena.make(keep(hint));
    Term* failing = &left;  // Which as_loop may have put last in a larger term.
    while (failing->form == Form::scope || failing->form == Form::conditional)
        failing = failing->parts.back();
    if (failing->form == Form::call) failing->hint = result.hint;
}

}  // namespace sennit::compiler
