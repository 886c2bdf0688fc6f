// Curv's comments, operators, numbers, characters, symbols and names.
#include "grammar/curv/curv_parse.hpp"
#include "grammar/formatting.hpp"
#include "grammar/peg/combinators.hpp"
#include "vm/text/numerals.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::curv {
namespace {

using namespace peg;
using x3::lit;

void push_number(Parse& parse, std::string_view numeral) {
    parse.tree().leaf(Kind::number, parse.range(numeral)).number =
        text::read_number(numeral).value();
}

void push_character(CurvParse& parse, std::string_view matched) {
    parse.check_characters(matched);
    Iterator inside = matched.data() + 2;
    parse.tree().leaf(Kind::character, parse.range(matched)).character = text::decode(inside);
}

std::string_view unquoted(std::string_view spelling, Arena& arena) {
    if (!spelling.starts_with('\'')) return spelling;
    std::string name;
    for (std::size_t i = 1; i + 1 < spelling.size(); i += spelling[i] == '\'' ? 2 : 1) {
        name += spelling[i];
    }
    return arena.copy(name);
}

// A symbol or a name, quoted or not.
void push_name(CurvParse& parse, std::string_view matched) {
    parse.check_characters(matched);
    const bool is_symbol = matched[0] == '#';
    parse.tree().named(is_symbol ? Kind::symbol : Kind::name, parse.range(matched),
                       unquoted(matched.substr(is_symbol ? 1 : 0), parse.tree().arena()));
}

constexpr auto unreserved = Directive([](Parse& /*parse*/, Iterator& at, auto subject) {
    const Iterator start = at;
    if (subject() && !text::is_reserved_word(text::between(start, at))) return true;
    at = start;
    return false;
});

constexpr Bracket comment_marks{"/*", "*/", "comment"};

// clang-format off
constexpr auto comment =
      "//" >> rest_of_line
    | enclosed(comment_marks)[*(text_until<'*'> | '*' >> !lit('/'))];

constexpr auto numeral =
      '0' >> one_of("xX") >> +hex_digit
    | (+digit >> -('.' >> +digit) | '.' >> +digit) >> -(one_of("eE") >> -one_of("+-") >> +digit);

constexpr auto number =
      on_match(push_number)[numeral >> !name_start]
    | mistake("malformed number",
              "numbers look like `12`, `0.5`, `1e-3` or `0xFF`, and no name starts with a digit")
          [numeral >> +name_part];

constexpr auto printable =
    !byte_if([](char byte) { return (byte & 0xE0) == 0 || byte == 0x7F; }) >> code_point;

constexpr auto quoted_name =
      '\'' >> *("'_" | !lit('\'') >> printable) >> '\''
    | mistake("this quoted name has no closing `'`",
              "text goes in double quotes; single quotes make a name, such as `'first name'`")['\''];

constexpr auto character =
      on_match(push_character)["#\"" >> printable >> '"']
    | mistake("a character literal holds one printable character",
              "write `#\"a\"` for a character, `\"abc\"` for a string and `#'a b'` for a symbol")["#\""];

constexpr auto symbol =
      on_match(push_name)['#' >> (identifier | quoted_name)]
    | mistake("`#` must be followed by a name, as in `#red`", "comments start with `//`")['#'];

constexpr auto name =
      named(Kind::wildcard)[word("_")]
    | on_match(push_name)[unreserved[identifier] | quoted_name];

constexpr auto atom = token[name | number | &lit('#') >> (character | symbol)];
// clang-format on

constexpr auto space = *(white_space | &lit('/') >> comment);

}  // namespace

bool match_atom(CurvParse& parse, Iterator& at) {
    return run(fused<atom>, parse, at);
}

void CurvParse::skip(Iterator& at) {
    const std::uint32_t last_token_end = range_since(0).end;
    run(space, *this, at);
    end_token(begin() + last_token_end);  // A comment's marks are no tokens.
}

std::string_view CurvParse::operator_at(Iterator at) const {
    const char next = peek(at, 1);
    const auto sized = [at](bool two) { return std::string_view(at, two ? 2 : 1); };
    switch (peek(at)) {
        case '.':
            if (text::is_digit(next)) return {};
            if (next == '.' && (peek(at, 2) == '.' || peek(at, 2) == '<')) return {at, 3};
            return sized(next == '.');
        case '>':
            if (!openings().empty() && openings().back().bracket == &angle_substitution) return {};
            [[fallthrough]];
        case '<':
        case ':': return sized(next == '=' || next == *at);
        case '=':
        case '!': return sized(next == '=');
        case '-': return sized(next == '>');
        case '+':
        case '&':
        case '|': return sized(next == *at);
        case '?': return next == '?' && !strict_ ? sized(true) : std::string_view();
        case '*':
        case '/':
        case '^':
        case '@':
        case '`':
        case ',':
        case ';': return sized(false);
        default: return {};
    }
}

bool CurvParse::tag_starts_with(std::string_view keyword) const {
    return tag_code != nullptr && rest(tag_code).starts_with(keyword) &&
           !text::continues_name(peek(tag_code + keyword.size()));
}

void CurvParse::require_ascii(std::string_view matched) const {
    const std::string_view wide = matched.substr(text::ascii_prefix(matched));
    if (wide.empty()) return;
    const std::string_view first = Parse::token_at(wide.data());
    fail(range(first), fmt::format("`{}` is not ASCII, which `--strict` requires", first));
}

}  // namespace sennit::grammar::curv
