#include "grammar/peg/desugaring.hpp"

namespace sennit::grammar::peg {

void call_support(TreeBuilder& tree, std::string_view function, Range range) {
    Node& argument = tree.pop();
    tree.named(Kind::support, range, function);
    tree.push(argument);
    tree.reduce({Kind::link, Operator::call}, range, 1);
    tree.reduce(Kind::chain, range, 2);
}

void link_support(TreeBuilder& tree, std::string_view function, Range range) {
    tree.named(Kind::support, range, function);
    tree.reduce({Kind::link, Operator::infix}, range, 2);
}

void define_local(TreeBuilder& tree, Range range) {
    tree.reduce(Kind::definition, range, 2);
    tree.reduce(Kind::local, range, 1);
}

bool push_last_local(TreeBuilder& tree) {
    for (std::size_t i = tree.height(); i-- > 0;) {
        const Node& target = (*tree.above(i).front())[0][0];
        if (target.kind != Kind::name) continue;
        tree.named(Kind::name, target.range, target.name);
        return true;
    }
    return false;
}

const Node* finish_program(TreeBuilder& tree, Range range) {
    Node& result = tree.pop();
    if (tree.height() == 0) return &result;
    tree.reduce(Kind::semicolons, range, tree.height());
    tree.push(result);
    return &tree.reduce(Kind::do_in, range, 2);
}

}  // namespace sennit::grammar::peg
