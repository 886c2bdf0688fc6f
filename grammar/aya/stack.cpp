#include "grammar/aya/stack.hpp"

#include <algorithm>
#include <utility>

#include "grammar/formatting.hpp"
#include "grammar/peg/desugaring.hpp"

namespace sennit::grammar::aya {
namespace {

// Made-up names look like `x'3` for a second variable called `x`, and `'3` for a temporary. No Aya
// name has this mark, so none can clash with them.
constexpr std::string_view numbered = "'";

bool is_temporary(const Node& node) {
    return node.kind == Kind::name && node.name.starts_with(numbered);
}

bool is_character(const Node* node) {
    return node->kind == Kind::character;
}

}  // namespace

std::size_t Stack::enter() {
    return std::exchange(floor_, tree_->height());
}

std::size_t Stack::leave(std::size_t outer) {
    return tree_->height() - std::exchange(floor_, outer);
}

void Stack::load(std::string_view name) {
    const Range range = parse_->range(name);
    Node& use = tree_->named(Kind::name, range, name);
    const auto [variable, is_new] = variables_.try_emplace(name, &use);
    if (!is_new) use = *variable->second;
    use.range = range;
}

void Stack::store(std::string_view instruction) {
    require(1, instruction);
    const std::string_view name = instruction.substr(1);
    if (!is_character(&tree_->top())) {
        // Values on the stack may still refer to an earlier variable or input of this name.
        tree_->push(define(variables_.contains(name) ? unique_name(name) : name, tree_->pop()));
    }
    variables_[name] = &tree_->top();
}

void Stack::drop(std::string_view instruction) {
    require(1, instruction);
    Node& value = tree_->pop();
    // A dropped value is still evaluated, since it may fail or name a missing input.
    if (&value != last_defined_) saved(value);
}

void Stack::apply(std::string_view instruction, std::string_view function) {
    require(2, instruction);
    Node* right = &tree_->pop();
    Node* left = &tree_->pop();
    for (Node* operand : {left, right}) {
        if (operand->kind == Kind::chain) operand = &saved(*operand);
        tree_->push(function == "catenate" ? as_text(*operand) : *operand);
    }
    const Range range = parse_->range(instruction);
    peg::link_support(*tree_, function, range);
    tree_->reduce(Kind::chain, range, 2);
}

void Stack::make_list(std::size_t count, Range range) {
    const auto items = tree_->above(tree_->height() - count);
    if (count == 0 || !std::all_of(items.begin(), items.end(), is_character)) {
        gather(count, range);
        return;
    }
    for (const Node* item : items) tree_->add_character(item->character);
    for (std::size_t i = 0; i < count; ++i) tree_->pop();
    tree_->finish_text(range);
    tree_->reduce(Kind::string, range, 1);
}

void Stack::make_substitution(std::size_t count, Range range) {
    if (count == 1) {
        tree_->push(as_text(tree_->pop()));
        if (tree_->top().kind != Kind::string) peg::call_support(*tree_, "show", range);
    } else {
        gather(count, range);
        peg::call_support(*tree_, "show_stack", range);
    }
    tree_->reduce(Kind::strcat, range, 1);
}

const Node* Stack::finish(Range range) {
    std::vector<Node*> values(tree_->height());
    std::generate(values.rbegin(), values.rend(), [this] { return &tree_->pop(); });
    for (Node* statement : statements_) tree_->push(*statement);
    if (values.size() == 1 && values[0]->kind == Kind::string) {
        tree_->push(*values[0]);
        return peg::finish_program(*tree_, range);
    }
    for (Node* value : values) {
        if (tree_->height() > statements_.size()) tree_->add_piece(" ");
        tree_->finish_text(value->range);
        tree_->push(*value);
        make_substitution(1, value->range);
    }
    tree_->reduce(Kind::string, range, tree_->height() - statements_.size());
    return peg::finish_program(*tree_, range);
}

void Stack::require(std::size_t count, std::string_view instruction) const {
    const std::size_t found = tree_->height() - floor_;
    if (found >= count) return;
    parse_->fail(parse_->range(instruction),
                 fmt::format("`{}` needs {}, but the stack has {}",
                             instruction.starts_with('.') ? ".[]" : instruction,
                             count == 1 ? "a value" : "two values", found == 0 ? "none" : "one"),
                 "operators follow their operands, as in `1 2 +`, and `[...]` and `$(...)` start "
                 "with an empty stack");
}

void Stack::gather(std::size_t count, Range range) {
    tree_->reduce(count == 0 ? Kind::empty : Kind::commas, range, count);
    tree_->reduce(Kind::brackets, range, 1);
}

// A character literal as a string literal, which escaping trusts. Anything else as it is.
Node& Stack::as_text(Node& value) {
    if (!is_character(&value)) return value;
    tree_->push(value);
    make_list(1, value.range);
    return tree_->pop();
}

// Evaluates `value` now, into a temporary. Each temporary is read once, so if an operand of `value`
// is one, it is used again: `t := catenate [t, b]`. A long run of `K` then keeps one string alive,
// and not every string on the way.
Node& Stack::saved(Node& value) {
    if (value.kind == Kind::chain) {
        for (const Node* operand : {&value[0], &value[1][0]}) {
            if (!is_temporary(*operand)) continue;
            const Node& target = tree_->named(Kind::name, value.range, operand->name);
            tree_->push(value);
            tree_->reduce(Kind::assignment, value.range, 2);
            statements_.push_back(&tree_->pop());
            return *tree_->arena().make(target);
        }
    }
    return define(unique_name(""), value);
}

Node& Stack::define(std::string_view name, Node& value) {
    last_defined_ = tree_->arena().make(tree_->named(Kind::name, value.range, name));
    tree_->push(value);
    peg::define_local(*tree_, value.range);
    statements_.push_back(&tree_->pop());
    return *last_defined_;
}

std::string_view Stack::unique_name(std::string_view stem) {
    return tree_->arena().copy(fmt::format("{}{}{}", stem, numbered, statements_.size()));
}

}  // namespace sennit::grammar::aya
