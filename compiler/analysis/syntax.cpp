#include "compiler/analysis/syntax.hpp"

#include <algorithm>

namespace sennit::compiler {

bool is_listing(const Node& node) {
    return node.kind == Kind::empty || node.kind == Kind::commas || node.kind == Kind::semicolons;
}

Nodes items_of(const Node* const& listing) {
    return is_listing(*listing) ? listing->children : Nodes(&listing, 1);
}

bool is_list_in_parens(const Node& node) {
    return node.kind == Kind::parens &&
           (node[0].kind == Kind::empty || node[0].kind == Kind::commas);
}

const Node& without_parens(const Node& node) {
    const Node* inner = &node;
    while (inner->kind == Kind::parens) inner = inner->children[0];
    return *inner;
}

bool is_chain_of(const Node& node, Operator op) {
    if (node.kind != Kind::chain) return false;
    const Nodes links = links_of(node);
    return std::all_of(links.begin(), links.end(),
                       [op](const Node* link) { return link->op == op; });
}

Nodes curried_parameters(const Node& node) {
    return is_chain_of(node, Operator::call) ? links_of(node) : Nodes();
}

}  // namespace sennit::compiler
