// A parser says only that a document is malformed, so a refused one is scanned again here, slowly.
#include "compiler/data/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "compiler/data/json_number.hpp"
#include "compiler/data/reading.hpp"
#include "vm/text/names.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

constexpr std::size_t longest_quoted_word = 40;

class Scanner {
  public:
    explicit Scanner(const grammar::Source& source) : source_(source), text_(source.text()) {}

    [[noreturn]] void document() {
        skip_space();
        if (at_end()) fail(0, 0, "expected JSON, but the file is empty");
        value(0);
        const std::size_t end = at_;
        skip_space();
        if (at_end()) fail(0, 0, "this JSON cannot be read");
        const std::string_view gap = text_.substr(end, at_ - end);
        std::string hint;
        if (peek() == '{' && gap.find('\n') != std::string_view::npos) {
            hint = "for JSON Lines, one object a line, use --each FILE";
        } else if (peek() == '{' && gap.find('\r') != std::string_view::npos) {
            hint = "a CR alone does not end a line: save the file with LF or CRLF";
        }
        fail(at_, token_end(), fmt::format("unexpected {} after the JSON value", found()), hint);
    }

  private:
    [[nodiscard]] bool at_end() const { return at_ == text_.size(); }
    [[nodiscard]] char peek() const { return at_end() ? '\0' : text_[at_]; }
    [[nodiscard]] bool next_is(std::string_view text) const {
        return text_.substr(at_).starts_with(text);
    }
    bool take(std::string_view text) {
        if (!next_is(text)) return false;
        at_ += text.size();
        return true;
    }

    [[noreturn]] void fail(std::size_t begin, std::size_t end, std::string message,
                           std::string hint = {}) const {
        source_.fail(range_between(begin, end), std::move(message), std::move(hint));
    }

    // The end of the word or character at the cursor.
    [[nodiscard]] std::size_t token_end() const {
        if (at_end()) return at_;
        std::size_t end = at_ + 1;
        const auto continues =
            text::continues_name(peek()) ? text::continues_name : text::is_continuation;
        while (end < text_.size() && end < at_ + longest_quoted_word && continues(text_[end]))
            ++end;
        return end;
    }

    [[nodiscard]] std::string found() const {
        if (at_end()) return "the end of the data";
        const char* bytes = &text_[at_];
        const auto code = static_cast<std::uint32_t>(text::decode(bytes));
        const std::string_view token = text_.substr(at_, token_end() - at_);
        if (code == '\n') return "the end of the line";
        if (code < ' ') return fmt::format("character U+{:04X}", code);
        return code < 0x7F ? fmt::format("`{}`", token)
                           : fmt::format("`{}` (U+{:04X})", token, code);
    }

    [[noreturn]] void expected(std::string_view what, std::string hint = {}) const {
        if (at_end() && open_) unclosed();
        if (next_is("'") || next_is("“") || next_is("”") || next_is("‘")) {
            hint = "JSON strings take plain double quotes, `\"`";
        }
        fail(at_, token_end(), fmt::format("expected {}, but found {}", what, found()),
             std::move(hint));
    }

    [[noreturn]] void unclosed() const {
        const bool is_object = text_[*open_] == '{';
        const std::size_t end = text_.find_last_not_of(" \t\r\n") + 1;
        Error error =
            source_.error(range_between(end, end),
                          fmt::format("unclosed JSON {}: the data ends before its `{}`",
                                      is_object ? "object" : "array", is_object ? '}' : ']'));
        error.notes.push_back(
            {"it opened here", source_.position(range_between(*open_, *open_ + 1))});
        throw grammar::Failure{std::move(error)};
    }

    void skip_space() {
        at_ = std::min(text_.find_first_not_of(" \t\r\n", at_), text_.size());
        if (next_is("//") || next_is("/*") || next_is("#")) {
            fail(at_, at_ + 1, "JSON does not allow comments", "remove the comment");
        }
    }

    // NOLINTNEXTLINE(misc-no-recursion): bounded by max_data_nesting
    void value(int depth) {
        if (peek() == '{' || peek() == '[') return container(depth + 1);
        if (peek() == '"') return string();
        if (peek() == '-' || text::is_digit(peek())) return number();
        const std::string_view word = text_.substr(at_, token_end() - at_);
        if (word != "true" && word != "false" && word != "null") {
            expected("a JSON value", hint_for_value(word));
        }
        at_ += word.size();
    }

    static std::string hint_for_value(std::string_view word) {
        if (word == "NaN" || word == "Infinity") return "JSON has no such number: use `null`";
        if (word == "+" || word == ".") return "a JSON number starts with a digit or `-`";
        if (!text::is_plain_name(word)) return {};
        return "text takes double quotes; JSON's only words are `true`, `false` and `null`";
    }

    // NOLINTNEXTLINE(misc-no-recursion): bounded by max_data_nesting
    void container(int depth) {
        if (depth > max_data_nesting) {
            fail(at_, at_ + 1,
                 fmt::format("JSON nesting is deeper than the limit of {}", max_data_nesting));
        }
        const bool is_object = peek() == '{';
        const std::string_view close = is_object ? "}" : "]";
        const auto outer = std::exchange(open_, at_++);
        skip_space();
        while (!take(close)) {
            if (is_object) key();
            value(depth);
            skip_space();
            if (next_is(close)) continue;
            const std::size_t comma = at_;
            if (!take(",")) expected(fmt::format("`,` or `{}`", close));
            skip_space();
            if (next_is(close)) {
                fail(comma, comma + 1, "JSON does not allow a trailing comma", "remove it");
            }
        }
        open_ = outer;
    }

    void key() {
        if (peek() != '"') expected("a key in double quotes");
        string();
        skip_space();
        if (!take(":")) expected("`:` after the key");
        skip_space();
    }

    void string() {
        const std::size_t quote = at_++;
        while (!take("\"")) {
            const auto byte = static_cast<unsigned char>(peek());
            if (at_end() || byte == '\n') {
                fail(quote, at_, "unclosed JSON string",
                     "end it with `\"`; a line break within it is written `\\n`");
            }
            if (byte < ' ') {
                fail(at_, at_ + 1, fmt::format("a JSON string cannot hold control {}", found()),
                     byte == '\t' ? "write `\\t`" : fmt::format("write `\\u{:04x}`", byte));
            }
            if (byte == '\\') {
                escape();
            } else {
                ++at_;
            }
        }
    }

    void escape() {
        const std::size_t start = at_;
        if (next_is("\\u")) {
            const std::uint32_t half = code_unit() >> 10;
            constexpr std::uint32_t high = 0xD800 >> 10;
            constexpr std::uint32_t low = 0xDC00 >> 10;
            if (half == low || (half == high && !(next_is("\\u") && code_unit() >> 10 == low))) {
                fail(start, start + 6,
                     fmt::format("`{}` is a lone surrogate, not a character",
                                 text_.substr(start, 6)),
                     "the text was probably cut in the middle of a surrogate pair");
            }
            return;
        }
        ++at_;
        if (at_end() || peek() == '\n') return;
        if (std::string_view("\"\\/bfnrt").find(peek()) == std::string_view::npos) {
            const std::size_t size = text::offset_of_character(text_.substr(start, 5), 2);
            fail(start, start + size,
                 fmt::format("`{}` is not a JSON escape", text_.substr(start, size)),
                 "a backslash is written `\\\\`");
        }
        ++at_;
    }

    std::uint32_t code_unit() {
        const std::string_view digits = text_.substr(at_ + 2, 4);
        std::uint32_t unit = 0;
        const char* const first = digits.data();
        if (std::from_chars(first, first + digits.size(), unit, 16).ptr - first != 4) {
            fail(at_, at_ + 2, "`\\u` needs four hexadecimal digits",
                 "a backslash is written `\\\\`");
        }
        at_ += 6;
        return unit;
    }

    void digits() {
        if (!text::is_digit(peek())) expected("a digit");
        while (text::is_digit(peek())) ++at_;
    }

    void number() {
        const std::size_t start = at_;
        take("-");
        const std::size_t first = at_;
        digits();
        const std::size_t whole_end = at_;
        if (text_[first] == '0' && at_ > first + 1) {
            fail(start, at_, "a JSON number cannot have a leading zero",
                 "to keep the zero, put it in double quotes");
        }
        if (take(".")) digits();
        if (take("e") || take("E")) {
            if (!take("+")) take("-");
            digits();
        }
        if (at_ != whole_end && !read_json_number(text_.substr(start, at_ - start))) {
            fail(start, at_, "this number is too large: the limit is about 1.8e308",
                 "to keep it as text, put it in double quotes");
        }
    }

    const grammar::Source& source_;
    std::string_view text_;
    std::size_t at_ = 0;
    std::optional<std::size_t> open_;  // The bracket of the innermost array or object.
};

}  // namespace

void diagnose_json(const grammar::Source& source) {
    Scanner(source).document();
}

}  // namespace sennit::compiler
