// What Curv's three layers of rules share: tokens.cpp, literals.cpp and phrases.cpp.
#pragma once

#include <string>
#include <string_view>

#include "grammar/curv/outline.hpp"
#include "grammar/peg/parse.hpp"

namespace sennit::grammar::curv {

using peg::Iterator;

inline constexpr peg::Bracket brace_substitution{"${", "}", "`${` substitution"};
inline constexpr peg::Bracket angle_substitution{"$<", ">", "`$<` substitution"};

class CurvParse final : public peg::Parse {
  public:
    CurvParse(const Source& source, const ParseOptions& options, Arena& arena)
        : Parse(source, arena), strict_(options.strict) {}

    [[nodiscard]] bool strict() const { return strict_; }

    // Passes over white space and comments.
    void skip(Iterator& at);
    // The longest operator at `at`, or nothing. A `>` that closes `$<` is none.
    [[nodiscard]] std::string_view operator_at(Iterator at) const;
    // Fails under --strict if `matched` is not ASCII.
    void check_characters(std::string_view matched) const {
        if (strict_) require_ascii(matched);
    }

    // Whether `at` is the closing bracket of a substitution that may be a tag.
    [[nodiscard]] bool is_end_of_tag(Iterator at) const {
        return tag_code != nullptr && openings().size() == 1 &&
               peek(at) == openings()[0].bracket->close[0];
    }
    // Whether that substitution's code starts with the keyword.
    [[nodiscard]] bool tag_starts_with(std::string_view keyword) const;

    Outline outline{*this};
    // Within a substitution of a template's own text, where its code starts. Otherwise null.
    Iterator tag_code = nullptr;
    Tag tag;  // What that substitution has proved to be so far.
    // The last quote that ended a literal, but looks as if it was meant to be a part of it.
    Iterator doubtful_quote = nullptr;
    bool has_escaped_quote = false;  // In the text of a literal that is being read.

  private:
    void require_ascii(std::string_view matched) const;
    [[nodiscard]] std::string_view token_at(Iterator at) const override;
    [[nodiscard]] std::string hint_for(std::string_view token) const override;
    [[nodiscard]] std::string_view hint_for_head(std::string_view token) const;
    [[nodiscard]] std::string_view hint_for_tag(std::string_view token) const;
    void advise(Error& error) const override;

    bool strict_;
};

// The rules that cross files. Those that end in a token also take the space after it.
bool match_atom(CurvParse& parse, Iterator& at);  // A number, character, symbol or name.
bool match_literal(CurvParse& parse, Iterator& at);
bool match_verbatim(CurvParse& parse, Iterator& at);
bool match_if_head(CurvParse& parse, Iterator& at);  // `if (c)`, which builds only the condition.
bool match_listing(CurvParse& parse, Iterator& at);  // Always matches.

}  // namespace sennit::grammar::curv
