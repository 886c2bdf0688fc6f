#include "compiler/data/env.hpp"

#include <string>

#include "compiler/data/reading.hpp"
#include "vm/text/names.hpp"
#include "vm/values/record.hpp"

namespace sennit::compiler {
namespace {

class EnvReader {
  public:
    explicit EnvReader(const grammar::Source& source) : source_(source), text_(source.text()) {}

    vm::Ref read(vm::Heap& heap) {
        vm::Ref record = vm::empty_record(heap, 0);
        while (skip_to_entry()) {
            const vm::Ref symbol = vm::make_symbol(heap, name());
            vm::put_field(heap, record.place(), *symbol, vm::make_string(heap, value()));
        }
        return record;
    }

  private:
    // The end of the text is the end of a line too.
    [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\n'; }
    [[nodiscard]] bool at_line_end() const { return peek() == '\n' || peek() == '\r'; }
    [[nodiscard]] bool at_comment() const { return peek() == '#' && is_blank(text_[at_ - 1]); }
    void skip_blanks() {
        while (is_blank(peek())) ++at_;
    }
    void skip_line() {
        while (!at_line_end()) ++at_;
    }
    [[noreturn]] void fail_at(std::size_t at, std::string message, std::string hint) const {
        source_.fail(range_between(at, at + 1), std::move(message), std::move(hint));
    }

    // False if there is no more.
    bool skip_to_entry() {
        for (;; skip_line()) {
            at_ = text_.size() - after_space(text_.substr(at_)).size();
            if (peek() != '#') return at_ < text_.size();
        }
    }

    std::string_view word() {
        const std::size_t start = at_;
        while (text::continues_name(peek()) || peek() == '.' || peek() == '-') ++at_;
        const std::string_view found = text_.substr(start, at_ - start);
        skip_blanks();
        return found;
    }

    // Also takes the `=` after it.
    std::string_view name() {
        std::string_view found = word();
        if (found == "export" && peek() != '=') found = word();
        if (found.empty() || peek() != '=') {
            fail_at(at_, found.empty() ? "expected a name" : "expected `=` after the name",
                    "each line is `NAME=value`, and a name has ASCII letters, digits, `_`, `.` and "
                    "`-`; a value of several lines takes quotes");
        }
        ++at_;
        return found;
    }

    std::string value() {
        skip_blanks();
        if (peek() == '"' || peek() == '\'') return quoted();
        const std::size_t start = at_;
        while (!at_line_end() && !at_comment()) ++at_;
        return std::string(without_outer_blanks(text_.substr(start, at_ - start)));
    }

    std::string quoted() {
        const std::size_t opening = at_++;
        const char quote = text_[opening];
        std::string result;
        for (; peek() != quote; ++at_) {
            if (at_ == text_.size()) {
                fail_at(opening, "this quote is never closed", "end the value with another");
            }
            result += quote == '"' && peek() == '\\' ? escape() : peek();
        }
        ++at_;
        skip_blanks();
        if (at_line_end() || peek() == '#') return result;
        Error error = source_.error(range_between(at_, at_ + 1),
                                    "unexpected text after the value's closing quote",
                                    "for a quote within a value, write `\"a \\\" b\"`");
        error.notes.push_back(
            {"the value opened here", source_.position(range_between(opening, opening + 1))});
        throw grammar::Failure{std::move(error)};
    }

    // Leaves the cursor on its last byte. Before any other letter, a backslash is itself.
    char escape() {
        constexpr std::string_view written = "nrt\"\\$";
        constexpr std::string_view meant = "\n\r\t\"\\$";
        const std::size_t index =
            at_ + 1 < text_.size() ? written.find(text_[at_ + 1]) : std::string_view::npos;
        if (index == std::string_view::npos) return '\\';
        ++at_;
        return meant[index];
    }

    const grammar::Source& source_;
    std::string_view text_;
    std::size_t at_ = 0;
};

}  // namespace

vm::Ref read_env(vm::Heap& heap, const grammar::Source& source) {
    return EnvReader(source).read(heap);
}

}  // namespace sennit::compiler
