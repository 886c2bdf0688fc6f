#include "compiler/analysis/import_queue.hpp"

#include "grammar/formatting.hpp"

namespace sennit::compiler {

ImportQueue::ImportQueue(Unit& unit, const File& file, const grammar::Node* root) : unit_(unit) {
    Function& main = add(file, root);
    if (root == file.root) files_[&file] = &main;
}

Function& ImportQueue::add(const File& file, const grammar::Node* node) {
    Function& function = unit_.new_function(file, node != nullptr ? node->range : Range());
    waiting_.push_back({&function, node});
    return function;
}

Function& ImportQueue::function_for(const File& importer, Range range, const File& imported) {
    edges_[&importer].push_back({&imported, range});
    Function*& function = files_[&imported];
    if (function == nullptr) function = &add(imported, imported.root);
    return *function;
}

Function& ImportQueue::function_for_support(const File& file, const grammar::Node& definition) {
    Function*& function = support_[&definition];
    if (function == nullptr) function = &add(file, &definition);
    return *function;
}

std::optional<ImportQueue::Job> ImportQueue::next() {
    if (waiting_.empty()) return std::nullopt;
    const Job job = waiting_.front();
    waiting_.pop_front();
    return job;
}

void ImportQueue::refuse_cycles() const {
    struct Visit {
        const File* file;
        std::size_t next_edge = 0;
    };
    const File* main = unit_.main().file;
    std::vector<Visit> path{{main}};
    std::map<const File*, bool> on_path{{main, true}};
    while (!path.empty()) {
        const File* file = path.back().file;
        const auto edges = edges_.find(file);
        if (edges == edges_.end() || path.back().next_edge == edges->second.size()) {
            on_path[file] = false;
            path.pop_back();
            continue;
        }
        const Edge& edge = edges->second[path.back().next_edge++];
        const auto [state, is_new] = on_path.emplace(edge.imported, true);
        if (is_new) {
            path.push_back({edge.imported});
        } else if (state->second) {
            std::string cycle;
            for (const Visit& visit : path) {
                if (!cycle.empty() || visit.file == edge.imported)
                    cycle += visit.file->name + " -> ";
            }
            file->source->fail(
                edge.range,
                fmt::format("the imports form a cycle: {}{}", cycle, edge.imported->name),
                edge.imported->is_template()
                    ? "for recursion, use a function: `${let show node =}`, its text and `${end}`"
                    : "");
        }
    }
}

}  // namespace sennit::compiler
