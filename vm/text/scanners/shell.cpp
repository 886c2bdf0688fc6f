#include "vm/text/scanners/shell.hpp"

#include <string_view>
#include <utility>

#include "vm/text/names.hpp"

namespace sennit::text {
namespace {

constexpr std::uint32_t other_word = ~std::uint32_t{0};

consteval std::uint32_t word_of(std::string_view text) {
    std::uint32_t word = 0;
    for (const char byte : text) word = word << 8 | static_cast<unsigned char>(byte);
    return word;
}

bool ends_word(char byte) {
    return std::string_view(" \t\n;&|()<>").find(byte) != std::string_view::npos;
}

}  // namespace

void ShellScanner::start_at(Site site) {
    const Place place = site.place;
    if (place == Place::double_quoted || place == Place::after_name ||
        place == Place::quoted_after_backslash) {
        push(Frame::double_quotes);
    }
    if (place == Place::single_quoted) state_ = State::single_quoted;
    if (place == Place::escape_quoted) state_ = State::escape_quoted;
    if (place == Place::after_name) state_ = State::name;
    if (place == Place::after_backslash || place == Place::quoted_after_backslash)
        state_ = State::backslash;
    if (place != Place::plain) word_ = other_word;
}

void ShellScanner::take(char byte) {
    if (take_in_state(byte)) return;
    state_ = State::ordinary;
    take_in_frame(byte);
}

bool ShellScanner::take_in_state(char byte) {
    switch (state_) {
        case State::ordinary: return false;
        case State::name: return continues_name(byte);
        case State::comment: return byte != '\n';
        case State::dollar: return take_after_dollar(byte);
        case State::before_delimiter:
        case State::delimiter: return take_delimiter(byte);
        case State::here_document: take_here_document(byte); break;
        case State::opened:
            if (byte != '(') return false;
            pop();
            push(Frame::arithmetic);
            push(Frame::arithmetic);
            state_ = State::ordinary;
            break;
        case State::less:
            if (byte != '<') return false;
            state_ = State::before_delimiter;
            break;
        case State::backslash:
            if (byte != '\n') word_ = other_word;
            state_ = State::ordinary;
            break;
        case State::escape_quoted:
            if (byte == '\\') state_ = State::escape_quoted_backslash;
            [[fallthrough]];
        case State::single_quoted:
            if (byte == '\'') state_ = State::ordinary;
            break;
        case State::escape_quoted_backslash: state_ = State::escape_quoted; break;
    }
    return true;
}

bool ShellScanner::take_after_dollar(char byte) {
    state_ = State::ordinary;
    if (byte == '(') {
        open_command();
    } else if (byte == '{') {
        push(is_double_quoted() ? Frame::quoted_braces : Frame::braces);
    } else if (byte == '\'' && !is_double_quoted()) {
        state_ = State::escape_quoted;
    } else if (continues_name(byte)) {
        state_ = State::name;
    } else {
        return byte == '$';
    }
    return true;
}

// Of several here-documents on one line, the last one's delimiter ends them all.
bool ShellScanner::take_delimiter(char byte) {
    if (state_ == State::before_delimiter) {
        strips_tabs_ = strips_tabs_ || byte == '-';
        if (byte == '<') state_ = State::ordinary;  // A here-string is an ordinary word.
        if (byte == '<' || byte == '-' || byte == ' ' || byte == '\t') return true;
        state_ = State::delimiter;
        delimiter_ = delimiter_size_ = 0;
    }
    if (delimiter_quote_ == 0 && ends_word(byte)) return false;
    if (byte == delimiter_quote_) {
        delimiter_quote_ = 0;
    } else if (delimiter_quote_ == 0 && (byte == '\'' || byte == '"')) {
        delimiter_quote_ = byte;
    } else if (byte != '\\' && delimiter_size_ + 1 != no_match) {
        if (delimiter_size_ < sizeof delimiter_)
            delimiter_ |= std::uint64_t{static_cast<unsigned char>(byte)} << 8 * delimiter_size_;
        ++delimiter_size_;
    }
    return true;
}

void ShellScanner::take_here_document(char byte) {
    if (byte == '\n') {
        if (std::exchange(matched_, 0) != delimiter_size_) return;
        state_ = State::ordinary;
        delimiter_ = delimiter_size_ = 0;
        strips_tabs_ = false;
    } else if (byte != '\t' || !strips_tabs_ || matched_ != 0) {
        const bool matches =
            matched_ < delimiter_size_ && (matched_ >= sizeof delimiter_ ||
                                           static_cast<char>(delimiter_ >> 8 * matched_) == byte);
        matched_ = matches ? static_cast<std::uint8_t>(matched_ + 1) : no_match;
    }
}

void ShellScanner::take_in_frame(char byte) {
    const Frame frame = top();
    if (byte == '\\') {
        state_ = State::backslash;
        return;
    }
    const bool is_quoting = byte == '`' || byte == '$' || byte == '"' || byte == '\'';
    if (frame <= Frame::cases && !is_quoting) return take_in_command(byte);
    word_ = other_word;
    const bool closes = frame == Frame::backticks       ? byte == '`'
                        : frame == Frame::double_quotes ? byte == '"'
                        : frame == Frame::arithmetic    ? byte == ')'
                                                        : byte == '}';
    if (closes) return pop();
    if (frame == Frame::backticks) return;
    if (byte == '`') push(Frame::backticks);
    if (byte == '"') push(Frame::double_quotes);
    if (byte == '(' && frame == Frame::arithmetic) push(Frame::arithmetic);
    if (byte == '$') state_ = State::dollar;
    if (byte == '\'' && !is_double_quoted()) state_ = State::single_quoted;
}

void ShellScanner::take_in_command(char byte) {
    if (byte == '#' && word_ == 0) {
        state_ = State::comment;
        return;
    }
    if (!ends_word(byte)) {
        // Only a word that starts a command can be a keyword.
        const bool may_be_keyword = starts_command_ && word_ >> 24 == 0;
        word_ = may_be_keyword ? word_ << 8 | static_cast<unsigned char>(byte) : other_word;
        return;
    }
    end_word();
    if (byte == ' ' || byte == '\t') return;
    starts_command_ = byte != '<' && byte != '>';
    if (byte == '(') open_command();
    if (byte == '<') state_ = State::less;
    if (byte == '\n' && delimiter_size_ != 0) state_ = State::here_document;
    if (byte == ')' && top() == Frame::command) {
        pop();
        word_ = other_word;  // In $(a)#b, no comment starts.
    }
}

void ShellScanner::open_command() {
    push(Frame::command);
    state_ = State::opened;
    word_ = 0;
    starts_command_ = true;
}

void ShellScanner::end_word() {
    const std::uint32_t word = std::exchange(word_, 0);
    if (word == word_of("case") && frames_ != 0) push(Frame::cases);
    if (word == word_of("esac") && top() == Frame::cases) pop();
    starts_command_ = word == 0 ? starts_command_
                                : word == word_of("then") || word == word_of("else") ||
                                      word == word_of("do") || word == word_of("if") ||
                                      word == word_of("{") || word == word_of("!");
}

void ShellScanner::pass_value() {
    if (state_ == State::here_document) {
        matched_ = no_match;
    } else if (state_ == State::escape_quoted_backslash) {
        state_ = State::escape_quoted;
    } else if (state_ <= State::backslash) {
        state_ = State::ordinary;
        word_ = other_word;
    }
}

Place ShellScanner::place() const {
    if (state_ == State::single_quoted) return Place::single_quoted;
    if (state_ == State::escape_quoted) return Place::escape_quoted;
    if (state_ == State::backslash)
        return is_double_quoted() ? Place::quoted_after_backslash : Place::after_backslash;
    if (!is_double_quoted()) return Place::plain;
    const bool could_continue = state_ == State::name || state_ == State::dollar;
    return could_continue ? Place::after_name : Place::double_quoted;
}

Region ShellScanner::region() const {
    if (state_ == State::comment) return Region::comment;
    if (state_ > State::comment) return Region::here_document;
    if (top() == Frame::backticks) return Region::backticks;
    if (top() == Frame::arithmetic) return Region::arithmetic;
    if (top() == Frame::quoted_braces || state_ == State::escape_quoted_backslash ||
        (state_ == State::dollar && !is_double_quoted())) {
        return Region::expansion;
    }
    if (state_ == State::backslash) return Region::after_backslash;
    if (state_ == State::single_quoted) return Region::single_quotes;
    if (state_ == State::escape_quoted) return Region::other_quotes;
    return is_double_quoted() ? Region::double_quotes : Region::outside;
}

bool ShellScanner::is_at_rest() const {
    return frames_ == 0 && delimiter_size_ == 0 && state_ < State::dollar;
}

}  // namespace sennit::text
