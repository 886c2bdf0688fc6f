// The quotes of CSV. See scanner.hpp.
#pragma once

#include "vm/text/place.hpp"
#include "vm/text/scanners/region.hpp"

namespace sennit::text {

class CsvScanner {
  public:
    void start_at(Site site) {
        if (site.place == Place::field_start) state_ = State::opened;
        if (site.place == Place::double_quoted) state_ = State::quoted;
    }

    void take(char byte) {
        if (is_quoted()) {
            state_ = byte == '"' ? State::closed : State::quoted;
        } else if (byte == '"' && state_ != State::bare) {
            // Straight after a closing quote, this is the second half of a doubled one.
            state_ = state_ == State::closed ? State::quoted : State::opened;
        } else if (byte != ' ' || state_ != State::before_field) {
            const bool separates = byte == ',' || byte == ';' || byte == '\t' || byte == '|' ||
                                   byte == '\n' || byte == '\r';
            state_ = separates ? State::before_field : State::bare;
        }
    }

    // A value may be empty, so one that follows it may still start the quoted field.
    void pass_value() {
        if (!is_quoted()) state_ = State::bare;
    }

    [[nodiscard]] Place place() const {
        if (state_ == State::opened) return Place::field_start;
        return is_quoted() ? Place::double_quoted : Place::plain;
    }
    [[nodiscard]] Region region() const {
        return is_quoted() ? Region::double_quotes : Region::outside;
    }

    bool operator==(const CsvScanner&) const = default;

  private:
    // A quote opens only at the start of a field: in `5" disk` it is text.
    enum class State : std::uint8_t { before_field, bare, opened, quoted, closed };

    [[nodiscard]] bool is_quoted() const {
        return state_ == State::opened || state_ == State::quoted;
    }

    State state_ = State::before_field;
};

}  // namespace sennit::text
