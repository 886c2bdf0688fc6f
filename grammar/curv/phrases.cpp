// Curv's phrases, from the loosest binding to the tightest.
#include <utility>

#include "grammar/curv/curv.hpp"
#include "grammar/curv/curv_parse.hpp"
#include "grammar/peg/combinators.hpp"

namespace sennit::grammar::curv {
namespace {

using namespace peg;
using x3::eps;

// An operator, unless it is only the start of a longer one.
constexpr auto bare(std::string_view spelling) {
    return Primitive([spelling](CurvParse& parse, Iterator& at) {
        if (parse.peek(at) != spelling[0] || parse.operator_at(at) != spelling) return false;
        at += spelling.size();
        return true;
    });
}

constexpr auto op(std::string_view spelling) {
    return token[bare(spelling)];
}

// For the phrases whose children the AST orders otherwise than the source.
constexpr auto swap_last_two = then([](Parse& parse) {
    const auto pair = parse.tree().above(parse.tree().height() - 2);
    std::swap(pair[0], pair[1]);
});

// Moves a loop's `until` condition, if it has one, after its body.
constexpr auto until_last = Directive([](Parse& parse, Iterator& at, auto subject) {
    const std::size_t height = parse.tree().height();
    return subject() && (parse.tree().height() - height < 4 || run(swap_last_two, parse, at));
});

void check_selector(Parse& parse, std::string_view /*matched*/) {
    Node& selector = parse.tree().top();
    if (selector.kind == Kind::wildcard) selector.kind = Kind::name;
    if (selector.kind == Kind::name || selector.kind == Kind::string) return;
    if (selector.kind == Kind::brackets) return;
    parse.fail(selector.range, "`.` must be followed by a field name or by an index in brackets",
               "write `a.name`, `a.\"$key\"` or `a.[0]`");
}

// Where a tag's code stops short of a body, leaves an empty literal for the section's text to fill.
constexpr auto section_text = Primitive([](CurvParse& parse, Iterator& at) {
    if (!parse.is_end_of_tag(at)) return false;
    parse.tag.role = Tag::opening;
    parse.tag.body = &parse.tree().leaf(Kind::string, parse.range(at, at));
    return true;
});

// Its subject is `let definitions`, which need no `in` if they are the whole of a tag.
constexpr auto let_head = Directive([](CurvParse& parse, Iterator& at, auto subject) {
    const Iterator start = at;
    if (!subject()) return false;
    const bool is_tag = start == parse.tag_code && parse.is_end_of_tag(at) &&
                        parse.tree().top().kind != Kind::empty;
    if (!is_tag) return true;
    if (parse.tag.role == Tag::none) parse.tag.role = Tag::let;
    parse.tree().reduce(Kind::let_rest, parse.range_since(parse.offset(start)), 1);
    return true;
});

constexpr auto is_let_tag =
    when([](Parse& parse) { return parse.tree().top().kind == Kind::let_rest; });
constexpr auto in_let_tag =
    when([](const CurvParse& parse) { return parse.tag_starts_with("let"); });

// As `node(Kind::let_in)`, unless its subject proves to be such a tag.
constexpr auto let_phrase = Directive([](Parse& parse, Iterator& at, auto subject) {
    const Iterator start = at;
    if (!subject()) return false;
    if (parse.tree().top().kind != Kind::let_rest)
        parse.tree().reduce(Kind::let_in, parse.range_since(parse.offset(start)), 2);
    return true;
});

constexpr Bracket curly_brackets{"{", "}"};

constexpr x3::rule<class Listing> listing = "listing";
constexpr x3::rule<class Item> item = "item";
constexpr x3::rule<class Phrase> phrase = "phrase";
constexpr x3::rule<class KeywordPhrase> keyword_phrase = "keyword_phrase";
constexpr x3::rule<class Subphrase> subphrase = "subphrase";
constexpr x3::rule<class Pipeline> pipeline = "pipeline";
constexpr x3::rule<class Disjunction> disjunction = "disjunction";
constexpr x3::rule<class Conjunction> conjunction = "conjunction";
constexpr x3::rule<class Relation> relation = "relation";
constexpr x3::rule<class Sum> sum = "sum";
constexpr x3::rule<class Product> product = "product";
constexpr x3::rule<class Power> power = "power";
constexpr x3::rule<class Postfix> postfix = "postfix";
constexpr x3::rule<class Primary> primary = "primary";

constexpr auto no_expression = expected("an expression");

// `a SPELLING operand`, as a link of a chain.
template <class Operand>
constexpr auto binary(std::string_view spelling, Operator meaning, const Operand& operand) {
    return link(meaning)[op(spelling) >> (operand | no_expression)];
}

constexpr auto prefix(std::string_view spelling, Operator meaning) {
    return node({Kind::prefix, meaning})[op(spelling) >> (nested[power] | no_expression)];
}

// clang-format off
constexpr auto nothing = node(Kind::empty)[eps];

constexpr auto mixed = mistake("`,` and `;` cannot be mixed in one list",
                               "use one of them throughout, or group with parentheses");
constexpr auto commas =
    +(op(",") >> -(item | mistake("nothing stands between two commas")[bare(",")])) >> -mixed[bare(";")];
constexpr auto semicolons =
    +(op(";") >> -item) >> -mixed[bare(",")];

constexpr auto listing_body =
      item >> -(extend(Kind::commas)[commas] | extend(Kind::semicolons)[semicolons])
    | node(Kind::semicolons)[semicolons]
    | nothing;

constexpr auto item_body =
    phrase >> -extend(Kind::where)[keyword("where") >> subphrase >> swap_last_two];

// The phrase that must follow a keyword or an operator such as `->`.
constexpr auto subphrase_body = nested[phrase] | no_expression;

constexpr auto body = section_text | subphrase;

constexpr auto phrase_body =
      keyword_phrase
    | pipeline >> -(
          extend(Kind::definition)[op("=") >> (nested[item] | in_let_tag >> section_text | no_expression)]
        | extend(Kind::assignment)[op(":=") >> subphrase]
        | extend(Kind::field)[op(":") >> (nested[phrase] | nothing)]
        | extend(Kind::lambda)[op("->") >> body]
        | extend(Kind::chain)[link(Operator::apply)[op("<<") >> body]]);

constexpr auto stray_then =
    mistake("`if` takes no `then`", "write `if (condition) a else b`")
        [word("then") >> &(+white_space >> !word("else") >> (name_part | one_of("\"#([{")))];
constexpr auto if_head = keyword("if") >> (primary | expected("a condition in parentheses"));
constexpr auto branch = if_head >> (stray_then | body);

constexpr auto in = keyword("in") | expected("`in`");
constexpr auto loop_head =
    gap >> (primary | expected("a name or a pattern")) >> in >> subphrase
    >> -(keyword("until") >> subphrase);

constexpr auto inside = nested[gap >> listing];
constexpr auto parens = token[node(Kind::parens)[enclosed(round_brackets)[inside]]];

constexpr auto keyword_phrase_body =
      node(Kind::conditional)[branch >> *(keyword("else") >> branch)
          >> -(keyword("else") >> body)]
    | node(Kind::for_loop)[keyword("for") >> until_last[
          (token[enclosed(round_brackets)[nested[loop_head]]] | expected("`(` after `for`"))
          >> body]]
    | node(Kind::while_loop)[
          keyword("while") >> (parens | expected("`(` after `while`")) >> subphrase]
    | let_phrase[let_head[keyword("let") >> nested[listing]] >> (is_let_tag | in >> body)]
    | node(Kind::do_in)[keyword("do") >> nested[listing] >> in >> body]
    | node(Kind::spread)[op("...") >> subphrase]
    | node(Kind::include)[keyword("include") >> subphrase]
    | node(Kind::test)[keyword("test") >> subphrase]
    | node(Kind::local)[keyword("local") >> subphrase]
    | node(Kind::local)[keyword("var") >> node(Kind::definition)[
          (power | expected("a name")) >> (op(":=") | expected("`:=`")) >> subphrase]]
    | mistake("`parametric` is out of scope: Sennit has no shapes", "use `let`")[word("parametric")];

constexpr auto backticks =
    op("`") >> (postfix | expected("a function")) >> (op("`") | expected("a closing backtick"));

// No rule of its own, which would cost every phrase a call.
constexpr auto defaulted = disjunction >> chained(+binary("??", Operator::or_default, disjunction));

constexpr auto pipeline_body = defaulted >> chained(+(
      binary(">>", Operator::pipe, defaulted)
    | binary("::", Operator::predicate, defaulted)
    | binary("!", Operator::mutate, defaulted)
    | link(Operator::infix)[backticks >> (defaulted | no_expression) >> swap_last_two]));

constexpr auto disjunction_body = conjunction >> chained(+binary("||", Operator::logical_or, conjunction));

constexpr auto conjunction_body = relation >> chained(+binary("&&", Operator::logical_and, relation));

constexpr auto comparison =
      binary("==", Operator::equal, sum)   | binary("!=", Operator::not_equal, sum)
    | binary("<", Operator::less, sum)     | binary("<=", Operator::less_equal, sum)
    | binary(">", Operator::greater, sum)  | binary(">=", Operator::greater_equal, sum);

constexpr auto second_comparison =
    mistake("comparisons cannot be chained", "write `a < b && b < c`, or add parentheses")
        [bare("==") | bare("!=") | bare("<") | bare("<=") | bare(">") | bare(">=")];

constexpr auto range_end = (sum | no_expression) >> -(keyword("by") >> (sum | no_expression));

constexpr auto relation_body = sum >> -((
      extend(Kind::chain)[comparison]
    | extend(Kind::range)[op("..") >> range_end]
    | extend({Kind::range, Operator::none, true})[op("..<") >> range_end]) >> -second_comparison);

constexpr auto sum_body = product >> chained(+(
      binary("+", Operator::add, product)
    | binary("-", Operator::subtract, product)
    | binary("++", Operator::concat, product)));

constexpr auto product_body = power >> chained(+(
      binary("*", Operator::multiply, power)
    | binary("/", Operator::divide, power)));

constexpr auto power_body =
      postfix >> chained(binary("^", Operator::power, nested[power]))
    | prefix("-", Operator::negate)
    | prefix("+", Operator::plus)
    | prefix("!", Operator::logical_not);

constexpr auto postfix_body = primary >> chained(+(
      link(Operator::dot)[op(".") >> (on_match(check_selector)[primary] | expected("a field name or an index"))]
    | binary("@", Operator::at, primary)
    | link(Operator::call)[primary]));

constexpr auto primary_body =
      parens
    | token[node(Kind::brackets)[enclosed(square_brackets)[inside]]]
    | token[node(Kind::braces)[enclosed(curly_brackets)[inside]]]
    | &x3::lit('"') >> Primitive(match_literal)
    | &(name_part | one_of("#'.")) >> Primitive(match_atom)
    | &x3::lit('`') >> Primitive(match_verbatim);
// clang-format on

constexpr auto listing_def = fused<listing_body>;
constexpr auto item_def = fused<item_body>;
constexpr auto subphrase_def = fused<subphrase_body>;
constexpr auto phrase_def = fused<phrase_body>;
constexpr auto keyword_phrase_def = fused<keyword_phrase_body>;
constexpr auto pipeline_def = fused<pipeline_body>;
constexpr auto disjunction_def = fused<disjunction_body>;
constexpr auto conjunction_def = fused<conjunction_body>;
constexpr auto relation_def = fused<relation_body>;
constexpr auto sum_def = fused<sum_body>;
constexpr auto product_def = fused<product_body>;
constexpr auto power_def = fused<power_body>;
constexpr auto postfix_def = fused<postfix_body>;
constexpr auto primary_def = fused<primary_body>;
BOOST_SPIRIT_DEFINE(listing, item, phrase, keyword_phrase, subphrase, pipeline, disjunction,
                    conjunction, relation, sum, product, power, postfix, primary)

}  // namespace

bool match_if_head(CurvParse& parse, Iterator& at) {
    return run(if_head, parse, at);
}

bool match_listing(CurvParse& parse, Iterator& at) {
    return run(listing, parse, at);
}

const Node* parse_script(const Source& source, const ParseOptions& options, Arena& arena) {
    CurvParse parse(source, options, arena);
    run_script(gap >> listing >> end_of_source, parse);
    return &parse.tree().top();
}

}  // namespace sennit::grammar::curv
