// The parts that the analysis of one file works with. Each topic of the language is a file of
// functions that take this, and the parts keep all the state.
#pragma once

#include <set>

#include "compiler/analysis/analysis.hpp"
#include "compiler/analysis/import_queue.hpp"
#include "compiler/analysis/imported_templates.hpp"
#include "compiler/analysis/reporter.hpp"
#include "compiler/analysis/scopes.hpp"
#include "compiler/analysis/selected_calls.hpp"
#include "compiler/analysis/syntax.hpp"

namespace sennit::compiler {

// Those that serve every file of the program.
struct SharedParts {
    Unit& unit;
    Environment& environment;
    Diagnostics& diagnostics;
    ImportQueue& imports;
    ImportedTemplates& templates;
    std::vector<SelectedCall>& selected_calls;
};

// What the place of a phrase asks it to be.
enum class Role { expression, generator, statement };

class Context : public SharedParts, public Reporter {
  public:
    Context(const SharedParts& shared, const File& analysed)
        : SharedParts(shared),
          Reporter(*analysed.source, shared.diagnostics),
          file(analysed),
          scopes(shared.unit, *this) {}
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context() = default;

    // Unit::make, but it fails for a tree too tall for the later stages to recurse on. Analysis
    // recurses too, so this and its other bulky parts are kept out of line, and its frames small.
    template <class T, class... Members>
    [[gnu::noinline]] T* make(Range range, Members... members) {
        T* term = unit.make<T>({range}, members...);
        if (term->height > max_height) fail_too_deep(range);
        return term;
    }

    // Counts a level of recursion, and fails where the native stack might not hold.
    Setting<std::size_t> descend(Range range) {
        if (environment.depth >= max_height) fail_too_deep(range);
        return {environment.depth, environment.depth + 1};
    }

    // The term that `analyse_it` gives. If that fails, reports why and gives an Invalid.
    template <class Analyse>
    Term* recovering(Range range, Analyse analyse_it) {
        try {
            return analyse_it();
        } catch (grammar::Failure& failure) {
            return recover(range, failure);
        }
    }

    const File& file;
    Scopes scopes;
    ImportedTemplate* imported = nullptr;      // If the file is one, it holds the file's inputs.
    const Variable* has_begun = nullptr;       // Of the innermost loop that has a `${between}`.
    std::set<std::string_view> let_tag_names;  // All that `${let ...}` tags have defined so far.

  private:
    // The grammar's limit counts brackets, between any two of which may stand several operators.
    static constexpr std::size_t max_height = 4 * grammar::max_nesting + 64;

    [[noreturn, gnu::noinline]] void fail_too_deep(Range range) const {
        fail(range, "the expression is nested too deeply", "give its inner parts names with `let`");
    }
    // Out of line, so that no frame of the recursion has room for an Error.
    [[gnu::noinline]] Term* recover(Range range, grammar::Failure& failure) {
        report(std::move(failure.error));
        return make<Invalid>(range);
    }
};

}  // namespace sennit::compiler
