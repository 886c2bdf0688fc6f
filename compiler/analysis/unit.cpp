#include "compiler/analysis/unit.hpp"

#include <fmt/format.h>

#include "compiler/analysis/analyser.hpp"

namespace sennit::compiler {

Unit::Unit(Compilation& shared, const File& file, const grammar::Node* root) : compilation(shared) {
    if (shared.options.inputs) {
        for (const std::string& name : *shared.options.inputs) inputs[name];
    }
    pending_.push_back({&new_function(file, root != nullptr ? root->range : Range()), root});
    if (root == file.root) linked_[&file] = &main();
    for (; !pending_.empty(); pending_.pop_front()) {
        const Pending next = pending_.front();
        Analyser(*this, *next.function).analyse(next.node);
    }
    refuse_cycles(file);
    std::uint32_t index = 0;
    for (auto& [name, input] : inputs) input.index = index++;
}

Function& Unit::new_function(const File& file, Range range) {
    Function& function = functions_.emplace_back();
    function.file = &file;
    function.range = range;
    return function;
}

Function& Unit::import(const File& importer, Range range, const File& imported) {
    imports_[&importer].push_back({&imported, range});
    Function*& function = linked_[&imported];
    if (function == nullptr) {
        function =
            &new_function(imported, imported.root != nullptr ? imported.root->range : Range());
        pending_.push_back({function, imported.root});
    }
    return *function;
}

Function& Unit::support(const File& file, const grammar::Node& definition) {
    Function*& function = linked_[&definition];
    if (function == nullptr) {
        function = &new_function(file, definition.range);
        pending_.push_back({function, &definition});
    }
    return *function;
}

void Unit::refuse_cycles(const File& main) const {
    struct Visit {
        const File* file;
        std::size_t next_import = 0;
    };
    std::vector<Visit> path{{&main}};
    std::map<const File*, bool> on_path{{&main, true}};
    while (!path.empty()) {
        const File* file = path.back().file;
        const auto imports = imports_.find(file);
        if (imports == imports_.end() || path.back().next_import == imports->second.size()) {
            on_path[file] = false;
            path.pop_back();
            continue;
        }
        const Import& import = imports->second[path.back().next_import++];
        const auto [state, is_new] = on_path.emplace(import.imported, true);
        if (is_new) {
            path.push_back({import.imported});
        } else if (state->second) {
            std::string cycle;
            for (const Visit& visit : path) {
                if (!cycle.empty() || visit.file == import.imported)
                    cycle += visit.file->name + " -> ";
            }
            file->source->fail(import.range, fmt::format("the imports form a cycle: {}{}", cycle,
                                                         import.imported->name));
        }
    }
}

}  // namespace sennit::compiler
