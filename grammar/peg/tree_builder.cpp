#include "grammar/peg/tree_builder.hpp"

#include "vm/text/utf8.hpp"

namespace sennit::grammar::peg {

Node& TreeBuilder::pop() {
    Node& node = top();
    stack_.pop_back();
    return node;
}

Node& TreeBuilder::reduce(Shape shape, Range range, std::size_t count) {
    Node& node = *arena_->make<Node>();
    node.kind = shape.kind;
    node.op = shape.op;
    node.flag = shape.flag;
    node.range = range;
    if (count == 0) {
        push(node);
        return node;
    }
    const auto children = above(height() - count);
    node.children = arena_->copy<const Node*>(children);
    children.front() = &node;
    stack_.erase(stack_.end() - static_cast<std::ptrdiff_t>(count - 1), stack_.end());
    return node;
}

Node& TreeBuilder::named(Kind kind, Range range, std::string_view name) {
    Node& node = leaf(kind, range);
    node.name = name;
    return node;
}

void TreeBuilder::add_character(char32_t code) {
    pieces_.push_back(arena_->copy(text::encode(code)));
}

void TreeBuilder::finish_text(Range range) {
    if (pieces_.empty()) return;
    std::construct_at(&leaf(Kind::text, range).pieces, arena_->copy<std::string_view>(pieces_));
    pieces_.clear();
}

}  // namespace sennit::grammar::peg
