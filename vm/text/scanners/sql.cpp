#include "vm/text/scanners/sql.hpp"

#include "vm/text/names.hpp"

namespace sennit::text {

void SqlScanner::start_at(Site site) {
    if (site.place == Place::plain) return;
    state_ = State::quoted;
    quotes_ = site.place;
}

void SqlScanner::take(char byte) {
    if (state_ >= State::quoted) return take_quoted(byte);
    if (state_ < State::line_comment) return take_outside(byte);
    if (state_ == State::line_comment) {
        if (byte == '\n') state_ = State::line_start;
    } else if (state_ == State::block_comment_star && byte == '/') {
        state_ = State::gap;
    } else {
        state_ = byte == '*' ? State::block_comment_star : State::block_comment;
    }
}

// Two of MySQL's habits are recognised where standard SQL would make no sense, since to misread
// them would turn the rest of the text inside out: 'it\'s', and a line that starts with "# ".
void SqlScanner::take_outside(char byte) {
    const State last = state_;
    if (byte == '\'' || (last == State::backslash_quote && continues_name(byte))) {
        return start_at(
            {last == State::escape_prefix ? Place::escape_quoted : Place::single_quoted});
    }
    if (byte == '"') return start_at({Place::double_quoted});
    if (byte == '`') return start_at({Place::back_quoted});
    if ((last == State::dash && byte == '-') || (last == State::hash && byte == ' ')) {
        state_ = State::line_comment;
    } else if (last == State::slash && byte == '*') {
        state_ = State::block_comment;
    } else if (continues_name(byte)) {
        const bool is_in_word = last == State::word || last == State::escape_prefix;
        state_ = !is_in_word && (byte == 'E' || byte == 'e') ? State::escape_prefix : State::word;
    } else if (byte == '\n' || (last == State::line_start && (byte == ' ' || byte == '\t'))) {
        state_ = State::line_start;
    } else if (byte == '#' && last == State::line_start) {
        state_ = State::hash;
    } else {
        state_ = byte == '-' ? State::dash : byte == '/' ? State::slash : State::gap;
    }
}

// A doubled quote needs no state of its own: it closes the quotes, and opens them again.
void SqlScanner::take_quoted(char byte) {
    const bool follows_backslash = state_ == State::quoted_backslash;
    state_ = byte == '\\' && !follows_backslash ? State::quoted_backslash : State::quoted;
    const char closer = quotes_ == Place::double_quoted ? '"'
                        : quotes_ == Place::back_quoted ? '`'
                                                        : '\'';
    if (byte != closer) return;
    if (quotes_ == Place::escape_quoted) {
        if (follows_backslash) return;
        state_ = State::escape_prefix;
    } else {
        state_ = follows_backslash && closer == '\'' ? State::backslash_quote : State::gap;
    }
    quotes_ = Place::plain;
}

void SqlScanner::pass_value() {
    if (state_ < State::line_comment) state_ = State::gap;
    if (state_ == State::block_comment_star) state_ = State::block_comment;
    if (state_ == State::quoted_backslash) state_ = State::quoted;
}

Place SqlScanner::place() const {
    return quotes_;
}

Region SqlScanner::region() const {
    if (state_ < State::line_comment) return Region::outside;
    if (state_ < State::quoted) return Region::comment;
    if (quotes_ == Place::escape_quoted && state_ == State::quoted_backslash)
        return Region::expansion;
    if (quotes_ == Place::single_quoted) return Region::single_quotes;
    return quotes_ == Place::double_quoted ? Region::double_quotes : Region::other_quotes;
}

}  // namespace sennit::text
