// The quotes and comments of SQL. See scanner.hpp.
#pragma once

#include "vm/text/place.hpp"
#include "vm/text/scanners/region.hpp"

namespace sennit::text {

class SqlScanner {
  public:
    void start_at(Site site);
    void take(char byte);
    void pass_value();

    [[nodiscard]] Place place() const;
    [[nodiscard]] Region region() const;

    bool operator==(const SqlScanner&) const = default;

  private:
    // The first few are outside quotes, and say what came last.
    enum class State : std::uint8_t {
        line_start,
        gap,
        word,
        escape_prefix,  // A lone E, or the end of an E'...' that a doubled quote would continue.
        dash,
        slash,
        hash,
        backslash_quote,  // A quote that followed a backslash: see `take_outside`.
        line_comment,
        block_comment,
        block_comment_star,
        quoted,
        quoted_backslash,
    };

    void take_outside(char byte);
    void take_quoted(char byte);

    State state_ = State::line_start;
    Place quotes_ = Place::plain;  // While quoted.
};

}  // namespace sennit::text
