#include "grammar/fol/fol.hpp"

#include "grammar/peg/desugaring.hpp"
#include "grammar/peg/escapes.hpp"

namespace sennit::grammar::fol {
namespace {

using namespace peg;
using x3::lit;

class FolParse final : public Parse {
  public:
    using Parse::Parse;

    std::string_view type;  // Of the declaration being read.

  private:
    [[nodiscard]] std::string hint_for(std::string_view /*token*/) const override {
        return "anything but `var name: type = literal`, `assert(a, b)` and a final literal or "
               "name is outside the supported subset of FOL";
    }
};

// One code point, and perhaps a line break after it.
bool fits_chr(const Node& literal) {
    if (literal.children.empty()) return false;
    std::size_t count = 0;
    for (const std::string_view piece : literal[0].pieces) count += text::count_characters(piece);
    return count == 1 || (count == 2 && literal[0].pieces.back().ends_with('\n'));
}

void declare(FolParse& parse, std::string_view matched) {
    const Node& value = parse.tree().top();
    const bool is_text = value.kind == Kind::string;
    if (is_text == (parse.type == "bol")) {
        parse.fail(value.range, is_text ? "a `bol` is `true` or `false`, not text"
                                        : fmt::format("a `{}` is text, not a boolean", parse.type));
    }
    if (parse.type == "chr" && !fits_chr(value)) {
        parse.fail(value.range, "a `chr` holds exactly one character", "declare it as `str`");
    }
    define_local(parse.tree(), parse.range_of_tokens(matched));
}

void require_equal(Parse& parse, std::string_view matched) {
    const Range range = parse.range_of_tokens(matched);
    link_support(parse.tree(), "require_equal", range);
    parse.tree().reduce(Kind::chain, range, 2);
    define_local(parse.tree(), range);
}

void show_result(Parse& parse) {
    const Node& result = parse.tree().top();
    if (result.kind == Kind::name) call_support(parse.tree(), "show", result.range);
}

void push_last_declared(Parse& parse) {
    if (!push_last_local(parse.tree())) parse.tree().leaf(Kind::string, {});
}

// An escape whose digits are in `base`, after any `\x`, `\u` or `\u{`.
constexpr auto coded(int base) {
    return on_match([base](Parse& parse, std::string_view escape) {
        const std::string_view digits = escape.substr(escape.find_first_not_of("\\xu{"));
        parse.tree().add_character(coded_character(parse, escape, digits, base));
    });
}

constexpr auto set_type =
    on_match([](FolParse& parse, std::string_view type) { parse.type = type; });

constexpr Bracket single_quotes{"'", "'", "raw literal"};

// clang-format off
constexpr auto escape =
      simple_escape("nlprctvfabe\\\"'", "\n\n\n\r\r\t\v\f\a\b\x1B\\\"'")
    | coded(10)['\\' >> +digit]
    | coded(16)["\\x" >> x3::repeat(2)[hex_digit]]
    | coded(16)["\\u" >> (x3::repeat(4)[hex_digit] | '{' >> +hex_digit >> '}')]
    | "\\\n" >> *(!lit('\r') >> space_in_line)
    | mistake("`\\x` takes exactly two hex digits")["\\x"]
    | mistake("`\\u` takes exactly four hex digits, or one or more in braces")["\\u"]
    | unknown_escape("write `\\\\` for a backslash, or use a raw literal: `'...'`");

constexpr auto text_literal = node(Kind::string)[
      enclosed(double_quotes)[text_node[*(keep[text_until<'"', '\\'>] | escape)]]
    | enclosed(single_quotes)[text_node[-keep[text_until<'\''>]]]];

constexpr auto boolean = word("true") | word("false");
constexpr auto literal = token[text_literal | named(Kind::symbol)[boolean]];
constexpr auto name = !(boolean | word("var") | word("assert")) >> token[named(Kind::name)[identifier]];

constexpr auto type = token[set_type[word("str") | word("chr") | word("bol")]];

constexpr auto declaration = on_match(declare)[
    keyword("var") >> (name | expected("a name"))
    >> (token[':'] | expected("`:` and a type")) >> (type | expected("`str`, `chr` or `bol`"))
    >> (token['='] | expected("`=`")) >> (literal | expected("a literal"))];

constexpr auto argument = literal | name | expected("a literal or a name");

constexpr auto assertion = on_match(require_equal)[
    node(Kind::wildcard)[keyword("assert")]
    >> (token[enclosed(round_brackets)[gap >> argument >> (token[','] | expected("`,`")) >> argument]]
        | expected("`(`"))];

constexpr auto terminator = token[';'] | on_new_line | x3::eoi | expected("`;` or a new line");

constexpr auto result = (literal | name) >> then(show_result) >> -token[';'] | then(push_last_declared);

constexpr auto program = gap >> *((declaration | assertion) >> terminator) >> result >> end_of_source;
// clang-format on

}  // namespace

const Node* parse_script(const Source& source, const ParseOptions& /*options*/, Arena& arena) {
    FolParse parse(source, arena);
    run_script(program, parse);
    return finish_program(parse.tree(), parse.range(source.text()));
}

}  // namespace sennit::grammar::fol
