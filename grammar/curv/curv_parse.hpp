// What Curv's three layers of rules share: tokens.cpp, literals.cpp and phrases.cpp.
#pragma once

#include <string>
#include <string_view>

#include "grammar/peg/parse.hpp"

namespace sennit::grammar::curv {

using peg::Iterator;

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

  private:
    void require_ascii(std::string_view matched) const;
    [[nodiscard]] std::string_view token_at(Iterator at) const override;
    [[nodiscard]] std::string hint_for(std::string_view token) const override;
    void advise(Error& error) const override;

    bool strict_;
};

// The rules that cross files. Those that end in a token also take the space after it.
bool match_atom(CurvParse& parse, Iterator& at);  // A number, character, symbol or name.
bool match_literal(CurvParse& parse, Iterator& at);
bool match_listing(CurvParse& parse, Iterator& at);  // Always matches.

}  // namespace sennit::grammar::curv
