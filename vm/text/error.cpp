// Writes an Error for people and for editors' error parsers.
#include "sennit/error.hpp"

#include <algorithm>

#include "vm/text/message.hpp"
#include "vm/text/unicode.hpp"
#include "vm/text/utf8.hpp"

namespace sennit {
namespace {

// A longer source line is shown from a little before the caret.
constexpr std::size_t widest_excerpt = 160;
constexpr std::size_t context_before = 60;

std::size_t columns_of(char32_t code) {
    return text::has_no_width(code) ? 0 : text::is_wide(code) ? 2 : 1;
}

// Takes one character from `bytes`. One that is invalid, or that a terminal would obey, is
// replaced.
char32_t take_printable(std::string_view& bytes) {
    constexpr char32_t replacement = 0xFFFD;
    if (text::valid_prefix(bytes.substr(0, text::max_encoded_size)) == 0) {
        bytes.remove_prefix(1);
        return replacement;
    }
    const char* at = bytes.data();
    const char32_t code = text::decode(at);
    bytes.remove_prefix(static_cast<std::size_t>(at - bytes.data()));
    const bool control =
        (code < ' ' && code != '\t' && code != '\n') || (code >= 0x7F && code < 0xA0);
    return control ? replacement : code;
}

class Report {
  public:
    explicit Report(bool colour) : colour_(colour) {}

    [[gnu::cold]] void heading(const Position& position, std::string_view label,
                               std::string_view style, std::string_view message) {
        std::string place = position.file;
        for (const std::uint32_t number : {position.line, position.column}) {
            if (number != 0) place += text::message(":{}", number);
        }
        if (!place.empty()) styled("1", place.append(": "));
        styled(style, label);
        plain(message);
        text_ += '\n';
    }

    [[gnu::cold]] void excerpt(const Position& position) {
        if (position.column == 0 || position.source_line.empty()) return;
        std::string_view rest = position.source_line;
        const std::size_t caret = position.column - 1;
        const bool clipped = caret + context_before > widest_excerpt &&
                             text::count_characters(rest) > widest_excerpt;
        const std::size_t first = clipped ? caret - context_before : 0;
        rest.remove_prefix(text::offset_of_character(rest, first));
        std::string line = clipped ? "..." : "";
        std::string padding(line.size(), ' ');
        std::size_t marked = 0;
        for (std::size_t at = first; !rest.empty() && at < first + widest_excerpt; ++at) {
            const char32_t code = take_printable(rest);
            line += text::encode(code);
            if (at < caret) {
                padding.append(columns_of(code), code == '\t' ? '\t' : ' ');
            } else if (at < caret + position.length) {
                marked += columns_of(code);
            }
        }
        if (!rest.empty()) line += "...";
        const std::string number = text::message("{}", position.line);
        const std::string margin(number.size(), ' ');
        text_ += text::message(" {} | {}\n {} | {}", number, line, margin, padding);
        std::string underline(std::max<std::size_t>(marked, 1), '~');
        underline[0] = '^';
        styled("1;32", underline);
        text_ += '\n';
    }

    std::string finish() { return std::move(text_); }

  private:
    void plain(std::string_view words) {
        while (!words.empty()) text_ += text::encode(take_printable(words));
    }

    void styled(std::string_view style, std::string_view words) {
        if (colour_) text_.append("\x1b[").append(style).append("m");
        plain(words);
        if (colour_) text_ += "\x1b[0m";
    }

    bool colour_;
    std::string text_;
};

// Copying an Error takes much code, which one function had better hold.
[[gnu::cold, gnu::noinline]] std::shared_ptr<const Error> shared_copy(const Error& error) {
    return std::make_shared<const Error>(error);
}

}  // namespace

[[gnu::cold]] std::string Error::to_string(bool colour) const {
    Report report(colour);
    report.heading(position, is_warning ? "warning: " : "error: ", is_warning ? "1;35" : "1;31",
                   message);
    report.excerpt(position);
    if (!hint.empty()) report.heading({}, "hint: ", "1;36", hint);
    for (const Note& note : notes) {
        report.heading(note.position, "note: ", "1;36", note.message);
        report.excerpt(note.position);
    }
    return report.finish();
}

[[gnu::cold]] Exception::Exception(const Error& error)
    : std::runtime_error(error.to_string()), error_(shared_copy(error)) {}

[[gnu::cold]] Result<void>::Result(const Error& error) : error_(shared_copy(error)) {}

}  // namespace sennit
