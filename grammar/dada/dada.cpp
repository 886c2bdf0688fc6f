#include "grammar/dada/dada.hpp"

#include <vector>

#include "grammar/dada/margin.hpp"
#include "grammar/peg/desugaring.hpp"
#include "grammar/peg/escapes.hpp"
#include "grammar/peg/numerals.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::dada {
namespace {

using namespace peg;
using x3::lit;
using Role = Part::Role;

constexpr Bracket braces{"{", "}", "`{` substitution"};

class DadaParse final : public Parse {
  public:
    using Parse::Parse;

    std::vector<Part> parts;  // Of all the literals that are open, the innermost last.

  private:
    [[nodiscard]] std::string hint_for(std::string_view /*token*/) const override {
        const bool in_substitution = !openings().empty() && openings().back().bracket == &braces;
        return fmt::format(
            "{}anything but `let`, strings, names, integers, `.field` and `+ - * /` is outside the "
            "supported subset of Dada",
            in_substitution ? "a brace in a string is written `\\{`; " : "");
    }
};

// Checks the value on top for printing, unless it is a literal.
void show(Parse& parse) {
    const Node& value = parse.tree().top();
    if (value.kind == Kind::string || value.kind == Kind::number) return;
    call_support(parse.tree(), "show", value.range);
}

constexpr auto part(Role role) {
    return on_match([role](DadaParse& parse, std::string_view text) {
        parse.parts.push_back({role, text});
    });
}

void add_escaped(DadaParse& parse, std::string_view meaning) {
    parse.parts.push_back({Role::text, meaning});
}

void add_substitution(DadaParse& parse) {
    parse.parts.push_back({Role::substitution, {}, &parse.tree().pop()});
}

// Makes segments of the parts that its subject adds.
constexpr auto segments = Directive([](DadaParse& parse, Iterator& at, auto subject) {
    const std::size_t first = parse.parts.size();
    if (parse.peek(at) == '\r') parse.fail_lone_cr(parse.rest(at));
    const bool has_margin = parse.peek(at) == '\n';
    if (has_margin) ++at;
    std::uint32_t text_begin = parse.offset(at);
    subject();
    const auto parts = std::span(parse.parts).subspan(first);
    if (has_margin) strip_margin(parts);
    for (const Part& each : parts) {
        parse.tree().add_piece(each.text);
        if (each.role != Role::substitution) continue;
        parse.tree().finish_text({text_begin, each.substitution->range.begin});
        parse.tree().push(*each.substitution);
        text_begin = each.substitution->range.end;
    }
    parse.tree().finish_text({text_begin, parse.offset(at)});
    parse.parts.resize(first);
    return true;
});

// The opening says how many `#` close it, which no fixed rule can follow.
constexpr auto raw_text = Primitive([](Parse& parse, Iterator& at) {
    Iterator inside = at;
    if (!run('r' >> *lit('#') >> '"', parse, inside)) return false;
    const std::string closer = std::string(1, '"').append(at + 1, inside - 1);
    const Bracket bracket{text::between(at, inside), closer, "raw string literal"};
    parse.open(bracket, at);
    const std::string_view text = parse.rest(at).substr(0, parse.rest(at).find(closer));
    parse.tree().add_piece(text);
    parse.tree().finish_text(parse.range(text));
    at += text.size();
    parse.close(at);
    return true;
});

void push_integer(Parse& parse, std::string_view numeral) {
    std::string digits(numeral);
    std::erase(digits, '_');
    const std::optional<double> value = exact_integer(digits);
    if (!value) parse.fail(parse.range(numeral), "integer overflow: this number is beyond 2^53");
    parse.tree().leaf(Kind::number, parse.range(numeral)).number = *value;
}

template <class Operand>
constexpr auto arithmetic(char symbol, std::string_view function, const Operand& operand) {
    return on_match([function](Parse& parse, std::string_view matched) {
        link_support(parse.tree(), function, parse.range_of_tokens(matched));
    })[token[symbol] >> (operand | expected("an expression"))];
}

void declare(Parse& parse, std::string_view matched) {
    define_local(parse.tree(), parse.range_of_tokens(matched));
}

constexpr auto last_declared = when([](Parse& parse) { return push_last_local(parse.tree()); });

constexpr auto outside_brackets = when([](const Parse& parse) { return parse.openings().empty(); });

constexpr x3::rule<class Sum> sum = "sum";
constexpr x3::rule<class Product> product = "product";
constexpr x3::rule<class Operand> operand = "operand";

// clang-format off
constexpr auto inside = nested[gap >> (sum | expected("an expression"))];

constexpr auto escape =
      simple_escape("nrt\\\"{}", "\n\r\t\\\"{}", add_escaped)
    | unknown_escape("Dada's escapes are `\\n \\r \\t \\\\ \\\" \\{ \\}`; a raw literal, `r\"...\"`, has none");

constexpr auto line = part(Role::indentation)[*space_in_line] >> *(
      part(Role::text)[text_until<'"', '\\', '{', '}', '\n'>]
    | escape
    | node(Kind::strcat)[enclosed(braces)[inside >> then(show)]] >> then(add_substitution)
    | mistake("this `}` closes no substitution", "write `\\}` for a brace")['}']);

constexpr auto string = node(Kind::string)[
      enclosed(double_quotes)[segments[line % part(Role::line_break)['\n']]]
    | raw_text];

constexpr auto name =
    !(word("let") | word("true") | word("false")) >> named(Kind::name)[identifier];

constexpr auto field =
    link(Operator::dot)[token['.'] >> (token[named(Kind::name)[identifier]] | expected("a field name"))];

constexpr auto operand_def = token[
      string
    | name
    | on_match(push_integer)[digit >> *(digit | '_')]
    | node(Kind::parens)[enclosed(round_brackets)[inside]]] >> chained(+field);

constexpr auto product_def = operand >> chained(+(
    arithmetic('*', "multiply", operand) | arithmetic('/', "divide", operand)));

// A `-` that starts a line could as well begin a negative result as continue the line before.
constexpr auto sum_def = product >> chained(+(
      arithmetic('+', "add", product)
    | !(outside_brackets >> on_new_line) >> arithmetic('-', "subtract", product)));

constexpr auto binding = on_match(declare)[
    keyword("let") >> (token[name] | expected("a name")) >> (token['='] | expected("`=`"))
    >> (sum | expected("an expression"))];

constexpr auto program =
    gap >> *(binding >> (on_new_line | x3::eoi | expected("a new line")))
    >> (sum | last_declared | expected("an expression")) >> then(show) >> end_of_source;
// clang-format on

BOOST_SPIRIT_DEFINE(sum, product, operand)

}  // namespace

const Node* parse_script(const Source& source, const ParseOptions& /*options*/, Arena& arena) {
    DadaParse parse(source, arena);
    run_script(program, parse);
    return finish_program(parse.tree(), parse.range(source.text()));
}

}  // namespace sennit::grammar::dada
