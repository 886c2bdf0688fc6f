// The files, and the definitions of support code, that wait for analysis. Each becomes one
// function. They wait so that a long chain of imports takes no native stack.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "compiler/imports/files.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

class ImportQueue {
  public:
    struct Job {
        Function* function;
        const grammar::Node* node;  // Null for a data file.
    };

    // The first job is the program itself: `root`, a phrase of `file`.
    ImportQueue(Unit& unit, const File& file, const grammar::Node* root);

    // For `file "..."` at `range` of `importer`.
    Function& function_for(const File& importer, Range range, const File& imported);
    Function& function_for_support(const File& file, const grammar::Node& definition);

    std::optional<Job> next();

    // Once all is analysed: throws grammar::Failure if a file imports itself, however indirectly.
    void refuse_cycles() const;

  private:
    struct Edge {
        const File* imported;
        Range range;
    };

    Function& add(const File& file, const grammar::Node* node);

    Unit& unit_;
    std::deque<Job> waiting_;
    std::map<const File*, Function*> files_;
    std::map<const grammar::Node*, Function*> support_;
    std::map<const File*, std::vector<Edge>> edges_;
};

}  // namespace sennit::compiler
