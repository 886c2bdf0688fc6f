// Follows trusted text, to tell where a value after it would land.
//
// Each language has a small state machine that knows its quotes and comments, and no more. The
// compiler runs one over a literal's text. The VM runs one only for text that the compiler could
// not see: see vm/output/places.cpp.
#pragma once

#include <string_view>

#include "vm/text/scanners/csv.hpp"
#include "vm/text/scanners/markup.hpp"
#include "vm/text/scanners/shell.hpp"
#include "vm/text/scanners/sql.hpp"

namespace sennit::text {

class Scanner {
  public:
    // Starts at `site`, whose mode must have places.
    explicit Scanner(Site site);

    void take(std::string_view trusted);
    // Moves past an inserted value, which once escaped can open and close nothing.
    void pass_value();

    [[nodiscard]] Escape mode() const { return mode_; }
    [[nodiscard]] Place place() const;
    [[nodiscard]] Region region() const;
    // Whether all that the text opened is closed, so that what follows is as if it were not there.
    [[nodiscard]] bool is_at_rest() const;

    // These mean something only in HTML and XML.
    MarkupScanner& markup() { return markup_; }
    [[nodiscard]] const MarkupScanner& markup() const { return markup_; }

    bool operator==(const Scanner&) const = default;

  private:
    template <class Self, class Visit>
    static auto visit(Self& self, Visit visit);

    Escape mode_;
    CsvScanner csv_;
    SqlScanner sql_;
    MarkupScanner markup_;
    ShellScanner shell_;
};

}  // namespace sennit::text
