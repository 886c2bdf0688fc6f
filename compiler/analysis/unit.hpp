// One program under analysis: its main file and all that it links in.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/analysis/terms.hpp"
#include "compiler/imports/files.hpp"
#include "vm/text/escape.hpp"

namespace sennit::compiler {

// What a compilation shares with those that it starts in order to evaluate an `include`.
struct Compilation {
    const CompileOptions& options;
    Files& files;
    text::Escape escape = text::Escape::none;
    bool fold = true;
    std::size_t depth = 0;        // Of the analyser's recursion.
    std::size_t evaluations = 0;  // Of `include`s.
    // The field names of files. No list yet means that they are being worked out.
    std::map<const File*, std::optional<std::vector<std::string>>> file_fields;
};

// For values that are made while compiling.
class ScratchRuntime final : public vm::Runtime {
  public:
    ScratchRuntime() : Runtime(text::Escape::none, false) {}
    [[nodiscard]] vm::Signature compiled_signature(std::uint32_t /*function*/) const override {
        return {};
    }
};

class Unit {
  public:
    // Analyses `root`, a phrase of `file`, and whatever it needs. Throws grammar::Failure.
    Unit(Compilation& shared, const File& file, const grammar::Node* root);

    Function& main() { return functions_.front(); }

    Function& new_function(const File& file, Range range);
    // The function that evaluates `imported`, which is analysed later, so imports take no stack.
    Function& import(const File& importer, Range range, const File& imported);
    // The function for a definition of support code, likewise.
    Function& support(const File& file, const grammar::Node& definition);

    Compilation& compilation;
    grammar::Arena arena;
    std::deque<Captures> captures;
    std::map<std::string_view, Input> inputs;
    ScratchRuntime scratch;

  private:
    struct Pending {
        Function* function;
        const grammar::Node* node;
    };
    struct Import {
        const File* imported;
        Range range;
    };

    void refuse_cycles(const File& main) const;

    std::deque<Function> functions_;
    std::deque<Pending> pending_;
    std::map<const void*, Function*> linked_;  // By file or by definition.
    std::map<const File*, std::vector<Import>> imports_;
};

}  // namespace sennit::compiler
