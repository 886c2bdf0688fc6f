#include "grammar/peg/parse.hpp"

#include <utility>

#include "grammar/formatting.hpp"
#include "vm/text/names.hpp"
#include "vm/text/utf8.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::peg {
namespace {

std::string noun_for(const Bracket& bracket) {
    return bracket.noun.empty() ? fmt::format("`{}`", bracket.open) : std::string(bracket.noun);
}

// Characters outside printable ASCII get their code, since many are invisible or look like others.
std::string describe(std::string_view token) {
    constexpr std::size_t longest = 40;
    if (token == "\n") return "the end of the line";
    if (token == "`") return "a backtick";
    const char* at = token.data();
    const std::uint32_t code = text::decode(at);
    if (code < ' ' || (code >= 0x7F && code <= 0xA0)) return fmt::format("U+{:04X}", code);
    if (code > 0x7F) return fmt::format("`{}` (U+{:04X})", token, code);
    return fmt::format("`{}{}`", token.substr(0, longest), token.size() > longest ? "..." : "");
}

bool is_curly_quote(std::string_view token) {
    return token == "“" || token == "”" || token == "‘" || token == "’" || token == "„";
}

constexpr std::string_view lone_cr_cause = "a CR alone does not end a line";
constexpr std::string_view lone_cr_cure = "save the file with LF or CRLF line endings";

bool ends_lines_with_cr(std::string_view text) {
    if (text.ends_with('\n')) text.remove_suffix(1);
    return text.find('\n') == std::string_view::npos && text.find('\r') != std::string_view::npos;
}

}  // namespace

Parse::Parse(const Source& source, Arena& arena)
    : source_(&source),
      input_{source.text()},
      tree_(arena),
      has_cr_line_ends_(ends_lines_with_cr(source.text())) {}

Iterator Parse::script_begin() const {
    if (!input_.text.starts_with("#!")) return begin();
    const Iterator line_end = std::find(begin(), end(), '\n');
    check_line_comment(text::between(begin(), line_end));
    return line_end;
}

void Parse::check_line_comment(std::string_view comment) const {
    if (!has_cr_line_ends_) return;
    const std::string_view after = comment.substr(std::min(comment.find('\r'), comment.size()));
    if (!std::all_of(after.begin(), after.end(), is_white_space)) fail_lone_cr(after);
}

void Parse::fail_lone_cr(std::string_view text) const {
    throw Failure{source_->error(range(text.substr(0, 1)), std::string(lone_cr_cause),
                                 std::string(lone_cr_cure))};
}

void Parse::open(const Bracket& bracket, Iterator& at) {
    openings_.push_back({&bracket, range(at, at + bracket.open.size())});
    at += bracket.open.size();
    end_token(at);
}

void Parse::close(Iterator& at) {
    const std::string_view closer = openings_.back().bracket->close;
    if (!rest(at).starts_with(closer)) fail_unclosed(at);
    openings_.pop_back();
    at += closer.size();
    end_token(at);
}

void Parse::fail(Range where, std::string_view message, std::string_view hint) const {
    raise(source_->error(where, std::string(message), std::string(hint)));
}

void Parse::fail_inside(Range where, std::string_view message, std::string_view hint) const {
    fail_inside(openings_.back(), where, message, hint);
}

void Parse::fail_inside(const Opening& opening, Range where, std::string_view message,
                        std::string_view hint) const {
    Error error = source_->error(where, std::string(message), std::string(hint));
    error.notes.push_back(note_on(opening));
    raise(std::move(error));
}

void Parse::fail_expecting(Iterator at, std::string_view wanted) const {
    if (at == end() && !openings_.empty()) fail_unclosed(at);
    raise(unexpected(at, wanted));
}

std::string_view Parse::token_at(Iterator at) const {
    Iterator after = std::find_if_not(at, end(), text::continues_name);
    if (after == at) text::decode(after);
    return text::between(at, after);
}

Error Parse::unexpected(Iterator at, std::string_view wanted) const {
    if (at == end()) {
        // The caret is of more use after the last thing written than on an empty line.
        const Iterator last = begin() + (input_.text.find_last_not_of(" \t\n") + 1);
        return source_->error(range(last, last), fmt::format("expected {}, found the end of the {}",
                                                             wanted, input_.noun));
    }
    const std::string_view token = token_at(at);
    return source_->error(range(token),
                          wanted.empty()
                              ? fmt::format("unexpected {}", describe(token))
                              : fmt::format("expected {}, found {}", wanted, describe(token)),
                          is_curly_quote(token) ? "use straight quotes: `\"`" : hint_for(token));
}

Note Parse::note_on(const Opening& opening) const {
    return {fmt::format("the {} opened here", noun_for(*opening.bracket)),
            source_->position(opening.range)};
}

void Parse::raise(Error error) const {
    advise(error);
    if (has_cr_line_ends_) {
        if (!error.hint.empty()) error.hint += "; ";
        error.hint += fmt::format("{}: {}", lone_cr_cause, lone_cr_cure);
    }
    throw Failure{std::move(error)};
}

void Parse::fail_too_deep(Iterator at) const {
    throw Failure{source_->error(range(at, at),
                                 fmt::format("nesting is deeper than the limit of {}", max_nesting),
                                 "give the inner parts names of their own")};
}

void Parse::fail_unclosed(Iterator at) const {
    const Bracket& bracket = *openings_.back().bracket;
    Error error = unexpected(at, fmt::format("`{}`", bracket.close));
    if (at == end())
        error.message = fmt::format("unclosed {}: {}", noun_for(bracket), error.message);
    // At the end, a quote meant to close an outer literal may have opened an inner one.
    const std::size_t notes = std::min<std::size_t>(at == end() ? 3 : 1, openings_.size());
    for (std::size_t i = 1; i <= notes; ++i) {
        error.notes.push_back(note_on(openings_[openings_.size() - i]));
    }
    raise(std::move(error));
}

}  // namespace sennit::grammar::peg
