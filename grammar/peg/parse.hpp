// The state of one parse, and its errors. Each dialect derives its own.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/dialect.hpp"
#include "grammar/peg/tree_builder.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::peg {

using Iterator = const char*;

constexpr bool is_white_space(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

// A construct that has to be closed.
struct Bracket {
    std::string_view open;
    std::string_view close;
    std::string_view noun = {};  // What errors call it, if not by its opening.
};

inline constexpr Bracket double_quotes{"\"", "\"", "string literal"};
inline constexpr Bracket round_brackets{"(", ")"};
inline constexpr Bracket square_brackets{"[", "]"};

struct Opening {
    const Bracket* bracket;
    Range range;
};

// What the rules read: the source, or code that had to be decoded from a part of it.
struct Input {
    std::string_view text;
    std::span<const std::uint32_t> origins = {};  // If decoded: each byte's offset, and the end's.
    std::string_view noun = "file";
};

class Parse {
  public:
    Parse(const Source& source, Arena& arena);
    Parse(const Parse&) = delete;
    Parse& operator=(const Parse&) = delete;
    virtual ~Parse() = default;

    [[nodiscard]] TreeBuilder& tree() { return tree_; }
    [[nodiscard]] Iterator begin() const { return input_.text.data(); }
    [[nodiscard]] Iterator end() const { return begin() + input_.text.size(); }
    Input exchange_input(Input input) { return std::exchange(input_, input); }
    // Whether the source has a CR, and no LF but perhaps a last one, as classic Mac OS wrote files.
    [[nodiscard]] bool has_cr_line_ends() const { return has_cr_line_ends_; }
    // Fails if a comment that runs to the end of its line has swallowed further lines of such a
    // file.
    void check_line_comment(std::string_view comment) const;
    // Past a first line that starts with `#!`.
    [[nodiscard]] Iterator script_begin() const;
    [[nodiscard]] std::string_view rest(Iterator at) const { return text::between(at, end()); }
    // NUL at the end, and only there.
    [[nodiscard]] char peek(Iterator at, std::ptrdiff_t ahead = 0) const {
        return end() - at > ahead ? at[ahead] : '\0';
    }

    [[nodiscard]] std::uint32_t offset(Iterator at) const {
        const auto index = static_cast<std::uint32_t>(at - begin());
        return input_.origins.empty() ? index : input_.origins[index];
    }
    [[nodiscard]] Range range(Iterator from, Iterator to) const {
        return {offset(from), offset(to)};
    }
    [[nodiscard]] Range range(std::string_view part) const {
        return range(part.data(), part.data() + part.size());
    }

    // Tokens take the space after them, but a node's range must stop short of it.
    void end_token(Iterator at) { token_end_ = offset(at); }
    [[nodiscard]] Range range_since(std::uint32_t start) const {
        return {start, std::max(start, token_end_)};
    }
    [[nodiscard]] Range range_of_tokens(std::string_view matched) const {
        return range_since(offset(matched.data()));
    }

    // Passes over white space. A dialect with comments hides this with its own.
    void skip(Iterator& at) const { at = std::find_if_not(at, end(), is_white_space); }

    void descend(Iterator at) {
        if (++depth_ > max_nesting) fail_too_deep(at);
    }
    void ascend() { --depth_; }

    // These move past the bracket. `close` fails if it is not there.
    void open(const Bracket& bracket, Iterator& at);
    void close(Iterator& at);
    [[nodiscard]] std::span<const Opening> openings() const { return openings_; }

    [[noreturn]] void fail(Range where, std::string_view message, std::string_view hint = {}) const;
    // Also points to where the innermost construct opened.
    [[noreturn]] void fail_inside(Range where, std::string_view message,
                                  std::string_view hint = {}) const;
    [[noreturn]] void fail_inside(const Opening& opening, Range where, std::string_view message,
                                  std::string_view hint) const;
    // For a CR that was meant to end a line. `text` starts with it.
    [[noreturn]] void fail_lone_cr(std::string_view text) const;
    // `wanted` is a phrase such as "an expression", or empty if nothing more was wanted.
    [[noreturn]] void fail_expecting(Iterator at, std::string_view wanted) const;

  protected:
    [[nodiscard]] const Source& source() const { return *source_; }
    // The token at `at`, to quote in an error. By default a word or one character.
    [[nodiscard]] virtual std::string_view token_at(Iterator at) const;
    // What the author of an unexpected token probably meant, or nothing.
    [[nodiscard]] virtual std::string hint_for(std::string_view token) const = 0;
    // Adds what the surroundings suggest to any error.
    virtual void advise(Error& /*error*/) const {}

  private:
    [[nodiscard]] Error unexpected(Iterator at, std::string_view wanted) const;
    [[nodiscard]] Note note_on(const Opening& opening) const;
    [[noreturn]] void raise(Error error) const;
    [[noreturn]] void fail_too_deep(Iterator at) const;
    [[noreturn]] void fail_unclosed(Iterator at) const;

    const Source* source_;
    Input input_;
    TreeBuilder tree_;
    std::vector<Opening> openings_;
    bool has_cr_line_ends_;
    std::uint32_t token_end_ = 0;
    int depth_ = 0;
};

}  // namespace sennit::grammar::peg
