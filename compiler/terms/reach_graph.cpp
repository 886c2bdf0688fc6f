#include "compiler/terms/reach_graph.hpp"

#include <algorithm>

namespace sennit::compiler {
namespace {

// Every part of a whole value is whole, and a reach that grows round a cycle stops there.
int shifted(int levels, int offset) {
    if (levels == ReachGraph::whole) return levels;
    return std::clamp(levels + offset, 0, ReachGraph::whole);
}

}  // namespace

ReachGraph::Reach ReachGraph::Reach::of_list() const {
    return {node, offset + 1, shifted(least, 1), has_parts};
}

ReachGraph::Reach ReachGraph::Reach::of_element() const {
    return {node, offset - 1, shifted(least, -1), has_parts && offset > 0};
}

ReachGraph::Reach ReachGraph::Reach::at_least(int levels) const {
    return {node, offset, std::max(least, levels), has_parts};
}

ReachGraph::Reach ReachGraph::Reach::of_source_list() const {
    return of_element().of_list();
}

ReachGraph::Node ReachGraph::add_node() {
    nodes_.emplace_back();
    return static_cast<Node>(nodes_.size() - 1);
}

void ReachGraph::raise(Node node, Reach reach) {
    int& levels = nodes_[node].levels;
    levels = std::max(levels, reach.least);
    if (reach.node == 0 || levels == whole) return;
    std::uint32_t& first = nodes_[reach.node].first_edge;
    edges_.push_back({node, reach.offset, first});
    first = static_cast<std::uint32_t>(edges_.size() - 1);
}

ReachGraph::Reach ReachGraph::both(Reach one, Reach other) {
    if (one.node == 0) return other.at_least(one.least);
    if (other.node == 0) return one.at_least(other.least);
    const Node node = add_node();
    raise(node, one);
    raise(node, other);
    return {node};
}

ReachGraph::Reach ReachGraph::of_parts(std::span<const Reach> parts) {
    const Node node = add_node();
    nodes_[node].first_part = static_cast<std::uint32_t>(parts_.size());
    nodes_[node].part_count = static_cast<std::uint32_t>(parts.size());
    parts_.insert(parts_.end(), parts.begin(), parts.end());
    for (const Reach part : parts) raise(node, part.of_list());
    return {node, 0, 1, true};
}

ReachGraph::Reach ReachGraph::of_part(Reach list, std::size_t position, std::size_t count) const {
    const NodeRow& row = nodes_[list.node];
    if (!list.has_parts || list.offset != 0 || row.part_count != count) return list.of_element();
    return parts_[row.first_part + position].at_least(list.of_element().least);
}

// A node is visited again only when it rises, which it can do at most `whole` times.
void ReachGraph::solve() {
    std::vector<Node> risen;
    for (Node node = 0; node < nodes_.size(); ++node) {
        if (nodes_[node].first_edge != 0) risen.push_back(node);
    }
    while (!risen.empty()) {
        const NodeRow from = nodes_[risen.back()];
        risen.pop_back();
        for (std::uint32_t at = from.first_edge; at != 0; at = edges_[at].next) {
            const Edge& edge = edges_[at];
            const int levels = shifted(from.levels, edge.offset);
            if (levels <= nodes_[edge.to].levels) continue;
            nodes_[edge.to].levels = levels;
            risen.push_back(edge.to);
        }
    }
}

}  // namespace sennit::compiler
