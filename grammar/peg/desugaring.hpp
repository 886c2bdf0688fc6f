// Curv phrases that the other dialects are written out as. Each takes the nodes on top of the
// tree's stack, and leaves one.
#pragma once

#include <string_view>

#include "grammar/peg/tree_builder.hpp"

namespace sennit::grammar::peg {

// argument => function argument, for a function of the dialect's support code.
void call_support(TreeBuilder& tree, std::string_view function, Range range);

// b => a link that gives `function [a, b]`, where a is the chain so far.
void link_support(TreeBuilder& tree, std::string_view function, Range range);

// target value => local target = value
void define_local(TreeBuilder& tree, Range range);

// locals... => locals... name, for the last of them that defines a name. False if none does.
bool push_last_local(TreeBuilder& tree);

// statements... result => do statements in result, for all the nodes on the stack.
const Node* finish_program(TreeBuilder& tree, Range range);

}  // namespace sennit::grammar::peg
