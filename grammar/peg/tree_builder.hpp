// Builds the AST from the leaves up, on a stack, so that rules need no attributes.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/arena.hpp"
#include "grammar/ast.hpp"

namespace sennit::grammar::peg {

// What a node is, apart from its place and contents.
struct Shape {
    constexpr Shape(Kind of_kind, Operator with_op = Operator::none, bool with_flag = false)
        : kind(of_kind), op(with_op), flag(with_flag) {}

    Kind kind;
    Operator op;
    bool flag;
};

class TreeBuilder {
  public:
    explicit TreeBuilder(Arena& arena) : arena_(&arena) {}

    [[nodiscard]] Arena& arena() const { return *arena_; }
    [[nodiscard]] std::size_t height() const { return stack_.size(); }
    [[nodiscard]] Node& top() const { return *stack_.back(); }
    [[nodiscard]] std::span<Node*> above(std::size_t height) {
        return std::span(stack_).subspan(height);
    }

    void push(Node& node) { stack_.push_back(&node); }
    Node& pop();
    std::vector<Node*> take_all() { return std::exchange(stack_, {}); }
    // Replaces the top `count` nodes with one that has them as its children.
    Node& reduce(Shape shape, Range range, std::size_t count);
    Node& leaf(Shape shape, Range range) { return reduce(shape, range, 0); }
    Node& named(Kind kind, Range range, std::string_view name);

    // Adds to the text node to come. `piece` must outlive the tree.
    void add_piece(std::string_view piece) {
        if (!pieces_.empty() && pieces_.back().data() + pieces_.back().size() == piece.data()) {
            pieces_.back() = {pieces_.back().data(), pieces_.back().size() + piece.size()};
        } else if (!piece.empty()) {
            pieces_.push_back(piece);
        }
    }
    void add_character(char32_t code);
    // Pushes a text node, unless nothing was added.
    void finish_text(Range range);

  private:
    Arena* arena_;
    std::vector<Node*> stack_;
    std::vector<std::string_view> pieces_;
};

}  // namespace sennit::grammar::peg
