#include "compiler/analysis/definition_order.hpp"

#include <algorithm>
#include <limits>

namespace sennit::compiler {

// Tarjan's strongly connected components, with its own stack, since a chain of definitions may be
// of any length.
std::vector<std::vector<std::uint32_t>> DefinitionOrder::groups() const {
    constexpr std::size_t unseen = 0;
    constexpr std::size_t done = std::numeric_limits<std::size_t>::max();
    struct Visit {
        std::uint32_t definition;
        std::size_t height;  // Of `open`, with this definition on top.
        std::size_t next_need = 0;
    };
    std::vector<std::vector<std::uint32_t>> result;
    std::vector<std::size_t> lowest(needs.size(), unseen);  // The lowest height that it reaches.
    std::vector<std::uint32_t> open;
    std::vector<Visit> path;
    const auto visit = [&](std::uint32_t definition) {
        open.push_back(definition);
        lowest[definition] = open.size();
        path.push_back({definition, open.size()});
    };

    for (std::uint32_t root = 0; root < needs.size(); ++root) {
        if (lowest[root] == unseen) visit(root);
        while (!path.empty()) {
            Visit& top = path.back();
            if (top.next_need < needs[top.definition].size()) {
                const std::uint32_t need = needs[top.definition][top.next_need];
                if (lowest[need] == unseen) {
                    visit(need);
                } else {
                    lowest[top.definition] = std::min(lowest[top.definition], lowest[need]);
                    ++top.next_need;
                }
                continue;
            }
            if (lowest[top.definition] == top.height) {
                result.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(top.height) - 1,
                                    open.end());
                open.resize(top.height - 1);
                for (const std::uint32_t member : result.back()) lowest[member] = done;
            }
            path.pop_back();
        }
    }
    return result;
}

}  // namespace sennit::compiler
