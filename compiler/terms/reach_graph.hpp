// Inequalities between reaches, and their least solution. reaches.cpp says what a reach is.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vm/bytecode/format.hpp"

namespace sennit::compiler {

class ReachGraph {
  public:
    // A reach that is not known until `solve`. Node 0 stays at 0.
    using Node = std::uint32_t;
    static constexpr int whole = vm::ReachRow::whole;

    // The reach of `node` plus `offset`, or `least` if that is more.
    struct Reach {
        Node node = 0;
        int offset = 0;
        int least = 0;
        bool has_parts = false;  // The node is of `of_parts`, and the positions still hold.

        // That of a list whose elements have this reach, and the reverse.
        [[nodiscard]] Reach of_list() const;
        [[nodiscard]] Reach of_element() const;
        [[nodiscard]] Reach at_least(int levels) const;
        // That of a list whose elements may end up at any position of one with this reach.
        [[nodiscard]] Reach of_source_list() const;
        [[nodiscard]] Reach without_parts() const { return {node, offset, least}; }
    };

    explicit ReachGraph(std::size_t nodes) : nodes_(nodes) {}

    Node add_node();
    // Notes that the node's reach is no less than `reach`.
    void raise(Node node, Reach reach);
    // The greater of two.
    Reach both(Reach one, Reach other);

    // The reach of a list that a pattern such as `[i, row]` takes apart. It remembers the reach at
    // each position, so that printing `i` does not count as printing `row`.
    Reach of_parts(std::span<const Reach> parts);
    // The reach of one element of a list that is known to have `count`.
    [[nodiscard]] Reach of_part(Reach list, std::size_t position, std::size_t count) const;

    void solve();
    [[nodiscard]] int solution(Node node) const { return nodes_[node].levels; }

  private:
    struct NodeRow {
        int levels = 0;
        std::uint32_t first_edge = 0;  // Of those to the nodes that depend on this one, or 0.
        std::uint32_t first_part = 0;
        std::uint32_t part_count = 0;
    };
    struct Edge {
        Node to = 0;
        int offset = 0;
        std::uint32_t next = 0;
    };

    std::vector<NodeRow> nodes_;
    std::vector<Edge> edges_{1};
    std::vector<Reach> parts_;
};

}  // namespace sennit::compiler
