// Aya's stack, worked out while parsing: the subset has no control flow.
//
// It is the top of the tree's stack, and holds expressions. They are pure, so each waits there
// until it is used. One that must not wait, or that would make the tree deep, goes to a local.
#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "grammar/peg/parse.hpp"

namespace sennit::grammar::aya {

class Stack {
  public:
    explicit Stack(peg::Parse& parse) : parse_(&parse), tree_(&parse.tree()) {}

    // Starts a fresh stack. `leave` takes what this returned, and gives the number of values left.
    std::size_t enter();
    std::size_t leave(std::size_t outer);

    // Each takes the text of the instruction.
    void load(std::string_view name);
    void store(std::string_view instruction);
    void drop(std::string_view instruction);
    void apply(std::string_view instruction, std::string_view function);

    // These replace the top `count` values.
    void make_list(std::size_t count, Range range);
    void make_substitution(std::size_t count, Range range);
    // The program that prints what is on the stack.
    const Node* finish(Range range);

  private:
    void require(std::size_t count, std::string_view instruction) const;
    void gather(std::size_t count, Range range);
    Node& as_text(Node& value);
    Node& saved(Node& value);
    Node& define(std::string_view name, Node& value);
    std::string_view unique_name(std::string_view stem);

    peg::Parse* parse_;
    peg::TreeBuilder* tree_;
    std::size_t floor_ = 0;
    std::vector<Node*> statements_;
    Node* last_defined_ = nullptr;  // The use that `define` returned.
    // A name or a character. An input stands for itself.
    std::unordered_map<std::string_view, const Node*> variables_;
};

}  // namespace sennit::grammar::aya
