// Analysis gives each phrase of the AST its meaning as a term, and finds every error that can be
// found without a run. It changes nothing for the sake of speed: that is for compiler/optimisation.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/imports/files.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// Compiles `phrase`, of `file`, as a program of its own, and runs it. An `include` of a computed
// record needs this, and it is passed in so that analysis knows nothing of the later stages.
// Throws grammar::Failure if the phrase does not compile.
using Evaluator = std::function<Result<Value>(const File& file, const grammar::Node& phrase)>;

// What the analysis of a program shares with those that its Evaluator starts.
struct Environment {
    const CompileOptions& options;
    Files& files;
    Evaluator evaluate = {};

    std::size_t depth = 0;  // Of analysis's recursion.
    std::size_t evaluations = 0;
    // The field names of included files. No list yet means that they are being worked out.
    std::map<const File*, std::optional<std::vector<std::string>>> file_fields = {};
};

// Fills the empty `unit` with the program whose value is `root`, a phrase of `file`, or null if
// that is data. If there are errors, adds them to `diagnostics` and throws Diagnostics::Stop.
void analyse(Unit& unit, Environment& environment, const File& file, const grammar::Node* root,
             Diagnostics& diagnostics);

}  // namespace sennit::compiler
