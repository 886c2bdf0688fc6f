// Questions about the AST that need no knowledge of names.
#pragma once

#include <span>

#include "grammar/ast.hpp"

namespace sennit::compiler {

using grammar::Kind;
using grammar::Node;
using grammar::Operator;

using Nodes = std::span<const Node* const>;

// Whether it is `a, b`, `a; b` or nothing.
bool is_listing(const Node& node);
// The items of a listing, or any other node as the only item. `listing` must outlive them.
Nodes items_of(const Node* const& listing);
// Whether it is `()` or `(a, b)`, the older way to write a list.
bool is_list_in_parens(const Node& node);
const Node& without_parens(const Node& node);

inline Nodes links_of(const Node& chain) {
    return chain.children.subspan(1);
}
// Whether it is a chain, all of whose operators are `op`.
bool is_chain_of(const Node& node, Operator op);
// For `f a b`, the chain's links; for any other node, none.
Nodes curried_parameters(const Node& node);

}  // namespace sennit::compiler
