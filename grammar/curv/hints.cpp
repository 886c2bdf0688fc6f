// What someone who knows another language probably meant.
#include <array>

#include "grammar/curv/curv_parse.hpp"
#include "grammar/formatting.hpp"
#include "vm/text/names.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::curv {
namespace {

constexpr std::string_view no_backslashes =
    "Curv has no backslash escapes: in a literal, write `\"_` for a quote and `$nl` for a line "
    "break";

struct TokenHint {
    std::string_view token;
    std::string_view hint;
};

constexpr std::array<TokenHint, 9> token_hints = {{
    {"&", "write `&&` for \"and\", and `++` to join strings"},
    {"|", "write `||` for \"or\", and `x >> f` to pass a value through a function"},
    {"%", "write `mod [a, b]` for a remainder"},
    {"?", "write `if (condition) a else b`, or `a ?? b` for a default"},
    {"~", "write `!` for \"not\", and `++` to join strings"},
    {"\\", no_backslashes},
    {"$", "`$` belongs in literals; in code, write a name without it"},
    {"else", "`else` follows the first branch of an `if`, with no `;` or `,` before it"},
    {"in", "`in` belongs to `let`, `do` or `for (x in list)`; there is no `in` operator"},
}};

// Operators of other languages. Each key is an unexpected token with the character before it.
constexpr std::array<TokenHint, 7> pair_hints = {{
    {"=>", "write `x -> body` for a function, and `>=` to compare"},
    {"==", "write `==` or `!=` to compare"},
    {"<>", "write `!=` to compare"},
    {"**", "write `a ^ b` for a power"},
    {"+=", "write `a := a + b`"},
    {"-=", "write `a := a - b`"},
    {"*=", "write `a := a * b`"},
}};

std::string_view look_up(std::span<const TokenHint> hints, std::string_view token) {
    for (const TokenHint& row : hints) {
        if (row.token == token) return row.hint;
    }
    return {};
}

// Takes the word that ends `before`, and any space after it.
std::string_view take_last_word(std::string_view& before) {
    before = before.substr(0, before.find_last_not_of(" \t\n") + 1);
    const auto start =
        std::find_if_not(before.rbegin(), before.rend(), text::continues_name).base();
    const std::string_view word = before.substr(start - before.begin());
    before.remove_suffix(word.size());
    return word;
}

std::string reserved_word_hint(std::string_view word) {
    return fmt::format("`{0}` is a reserved word; to use it as a name, write `'{0}'`", word);
}

void add_hint(Error& error, std::string_view hint) {
    error.hint += error.hint.empty() ? "" : "; ";
    error.hint += hint;
}

}  // namespace

std::string_view CurvParse::token_at(Iterator at) const {
    const std::string_view spelling = operator_at(at);
    return spelling.empty() ? Parse::token_at(at) : spelling;
}

// For a slip in the head of a loop or a condition.
std::string_view CurvParse::hint_for_head(std::string_view token) const {
    std::string_view before = text::between(begin(), token.data());
    const std::string_view previous = take_last_word(before);
    if (previous == "for" && !before.ends_with('.') &&
        (text::starts_name(token[0]) || token == "["))
        return "put the head of the loop in parentheses: `for (x in list)`";
    if (previous == "if" && token == "!")
        return "put the whole condition in parentheses: `if (!a)`";
    if (openings().empty() || openings().back().bracket->open != "(") return {};
    std::string_view before_bracket(begin(), openings().back().range.begin);
    if (take_last_word(before_bracket) != "for") return {};
    if (token == "if")
        return "the condition follows the parentheses: `for (x in list) if (condition)`";
    if (token == ",") return "several names go in brackets: `for ([key, value] in entries record)`";
    return token == "of" || token == ":" ? "write `for (x in list)`" : "";
}

// For a slip directly within a substitution of a template's own text.
std::string_view CurvParse::hint_for_tag(std::string_view token) const {
    if (openings().size() != 1) return {};
    if (strict_ && openings()[0].bracket == &brace_substitution &&
        (token == "}" || rest(token.data() - 2).starts_with("${else"))) {
        return "`--strict` has no sections";
    }
    if (tag_code == nullptr) return {};
    std::string_view before = text::between(begin(), token.data());
    const std::string_view previous = take_last_word(before);
    const bool is_if = tag_starts_with("if") || tag_starts_with("else");
    if (is_end_of_tag(token.data())) {
        if (previous == "if" && is_if) return "write `${if (condition)}`";
        if (previous.empty() && before.ends_with('=') && !before.ends_with("=="))
            return "to give a name to text, write `${let name =}`, the text and `${end}`";
        if (previous.empty() && (before.ends_with(">>") || before.ends_with(" <")))
            return "to apply a function to text, write `${f <<}`, the text and `${end}`";
        return {};
    }
    const bool follows_head = previous == "else" || (previous.empty() && before.ends_with(')'));
    if (follows_head && (is_if || tag_starts_with("for"))) {
        if (token == ":") return "a tag takes no `:`, and its text comes after it";
        if (token == "," || token == ";" || token == "where")
            return "one head follows another directly: `${for (x in list) if (condition)}`";
    }
    if (is_if && token != "else" &&
        (!operator_at(token.data()).empty() || take_last_word(before) == "if")) {
        return "put the whole condition in parentheses: `${if (a > b)}`";
    }
    if (tag_starts_with("else"))
        return "the tag is `${else}` or `${else if (condition)}`, and its text comes after it";
    return {};
}

std::string CurvParse::hint_for(std::string_view token) const {
    if (strict_ && (rest(token.data()).starts_with("??") || rest(token.data()).starts_with("```")))
        return "`--strict` has neither `??` nor verbatim text";
    if (const auto hint = hint_for_head(token); !hint.empty()) return std::string(hint);
    if (const auto hint = hint_for_tag(token); !hint.empty()) return std::string(hint);
    std::string_view before = text::between(begin(), token.data());
    if (!before.empty()) {
        const std::string_view pair(token.data() - 1, 2);
        if (const auto hint = look_up(pair_hints, pair); !hint.empty()) return std::string(hint);
    }
    const std::string_view previous = take_last_word(before);
    const std::string_view following = rest(token.data() + token.size());
    const std::size_t next = following.find_first_not_of(' ');
    const bool after_dot = previous.empty() && before.ends_with('.');
    const bool defined = next < following.size() && following.find_first_of(":=") == next;
    if (text::is_reserved_word(token) && (after_dot || defined)) return reserved_word_hint(token);
    if (token == "|" && following.substr(std::min(next, following.size())).starts_with("default"))
        return "write `a ?? b` for a default";
    if (token == "`" && previous.empty()) return "verbatim text opens with three or more backticks";
    if (const auto hint = look_up(token_hints, token); !hint.empty()) return std::string(hint);
    if (text::is_reserved_word(previous) && previous != "_") return reserved_word_hint(previous);
    if (!previous.empty() && take_last_word(before) == "if") {
        return "put the whole condition in parentheses: `if (a > b) ...`";
    }
    if (token == "if" || token == "let" || token == "do" || token == "for") {
        return fmt::format(
            "put this `{}` in parentheses, or end what comes before it with `;` or `,`", token);
    }
    if (token == "local" || token == "while") return "end the statement before it with `;`";
    if (text::is_reserved_word(token)) return reserved_word_hint(token);
    if (static_cast<unsigned char>(token[0]) > 0x7F) {
        return "outside literals and comments, other characters than ASCII need a quoted name: "
               "`'é'`";
    }
    return {};
}

void CurvParse::advise(Error& error) const {
    const bool escaped_quote = error.position.source_line.find("\\\"") != std::string::npos;
    if (escaped_quote && error.hint != no_backslashes) add_hint(error, no_backslashes);

    if (doubtful_quote != nullptr && !escaped_quote) {
        const Position quote = source().position(range(doubtful_quote, doubtful_quote));
        if (quote.line == error.position.line) {
            return add_hint(error, fmt::format("the quote at column {} ends a literal: write `\"_` "
                                               "for a quote within one, or use a section",
                                               quote.column));
        }
    }
    // No other tool's expansion starts like a tag.
    constexpr std::array tag_words = {"for", "if", "else", "let", "end", "elif", "elsif", "elseif"};
    const auto starts_tag = [this](std::string_view word) { return tag_starts_with(word); };
    const bool is_tag = std::any_of(tag_words.begin(), tag_words.end(), starts_tag);

    // The `$` of an open substitution may have been meant for a shell, Make or CMake. That is worth
    // saying if the error is directly inside it, or has no other hint. For `$<` it always is:
    // Make's `$<` has no closing `>`, so the error may come much later.
    for (const peg::Opening& opening : openings()) {
        const std::string_view open = opening.bracket->open;
        const bool angle = opening.bracket == &angle_substitution;
        const bool innermost = &opening == &openings().back();
        if (open[0] != '$' || !(angle || innermost || error.hint.empty())) continue;
        if (is_tag && !angle && !error.hint.empty() && &opening == &openings().front()) continue;
        if (angle && error.message.ends_with("`>`")) {
            add_hint(error, "the first `>` closes `$<`, so a comparison needs parentheses");
        }
        add_hint(error, fmt::format("if `{}` is meant as plain text, write `$_{}`", open, open[1]));
        return;
    }
}

}  // namespace sennit::grammar::curv
