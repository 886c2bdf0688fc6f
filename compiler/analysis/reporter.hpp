// Errors and warnings in the file under analysis.
//
// There are two ways to raise an error. `report` returns, for a mistake that leaves the rest of the
// phrase worth reading. `fail` gives the phrase up: it throws grammar::Failure, which the nearest
// Context::recovering reports before it goes on with the next phrase.
#pragma once

#include <string>
#include <string_view>

#include "compiler/analysis/diagnostics.hpp"
#include "grammar/source.hpp"

namespace sennit::compiler {

class Reporter {
  public:
    Reporter(const grammar::Source& source, Diagnostics& diagnostics)
        : source_(source), diagnostics_(diagnostics) {}

    void report(Error error) const { diagnostics_.add(Severity::error, std::move(error)); }
    void report(grammar::Range range, std::string_view message, std::string_view hint = {}) const;
    [[noreturn]] void fail(grammar::Range range, std::string_view message,
                           std::string_view hint = {}) const;

    void warn(Error warning) const { diagnostics_.add(Severity::warning, std::move(warning)); }
    void warn(grammar::Range range, std::string_view message, std::string_view hint) const;

    [[nodiscard]] const grammar::Source& source() const { return source_; }
    // The source of `range` on one line, cut short if it is long.
    [[nodiscard]] std::string quote(grammar::Range range) const;

  private:
    const grammar::Source& source_;
    Diagnostics& diagnostics_;
};

}  // namespace sennit::compiler
