// String literals and templates.
#include "grammar/curv/curv.hpp"
#include "grammar/curv/curv_parse.hpp"
#include "grammar/peg/combinators.hpp"

namespace sennit::grammar::curv {
namespace {

using namespace peg;
using x3::lit;

constexpr Bracket brace_substitution{"${", "}", "`${` substitution"};
constexpr Bracket paren_substitution{"$(", ")", "`$(` substitution"};
constexpr Bracket bracket_substitution{"$[", "]", "`$[` substitution"};

constexpr auto keep_text = on_match([](CurvParse& parse, std::string_view matched) {
    parse.check_characters(matched);
    parse.tree().add_piece(matched);
});

void fail_margin(Parse& parse, std::string_view matched) {
    parse.fail_inside(parse.range(matched), "this line of a string literal has no `|` margin",
                      "start each further line of a literal with `|`, even an empty one, or close "
                      "the literal with `\"`");
}

// Takes the last `size` bytes, which one piece holds, from the text node on top.
void trim_text(TreeBuilder& tree, std::size_t size) {
    const Node& whole = tree.pop();
    for (const std::string_view piece : whole.pieces.first(whole.pieces.size() - 1)) {
        tree.add_piece(piece);
    }
    tree.add_piece(whole.pieces.back().substr(0, whole.pieces.back().size() - size));
    tree.finish_text({whole.range.begin, whole.range.end - static_cast<std::uint32_t>(size)});
}

// Makes a block of its subject, a strcat, if that is alone on its lines.
constexpr auto block_if_alone = Directive([](Parse& parse, Iterator& at, auto subject) {
    const Iterator start = at;
    if (!subject()) return false;
    const std::string_view before(parse.begin(), start);
    const std::size_t line_start = before.find_last_not_of(" \t") + 1;
    Iterator after = at;
    if (line_start > 0 && before[line_start - 1] != '\n') {
        // In a file whose lines end with CR, an indented block would lose its meaning in silence.
        const bool indented = before[line_start - 1] == '\r' && line_start < before.size();
        if (indented && parse.has_cr_line_ends() &&
            run(*blank >> (lit('\r') | x3::eoi), parse, after)) {
            parse.fail_lone_cr(before.substr(line_start - 1));
        }
        return true;
    }
    if (!run(*blank >> (lit('\n') | x3::eoi), parse, after)) return true;

    Node& block = parse.tree().pop();
    block.kind = Kind::block;
    block.name = before.substr(line_start);
    block.flag = after[-1] == '\n';
    if (!block.name.empty()) trim_text(parse.tree(), block.name.size());
    parse.tree().push(block);
    at = after;
    return true;
});

constexpr auto extended = when([](const CurvParse& parse) { return !parse.strict(); });
constexpr auto in_file_of_cr_lines =
    when([](const Parse& parse) { return parse.has_cr_line_ends(); });
constexpr auto capital = byte_if([](char byte) { return byte >= 'A' && byte <= 'Z'; });
constexpr auto code = nested[gap >> Primitive(match_listing)];

// clang-format off
// `${PORT:-80}` and `$<CONFIG:Debug>` would otherwise read as pairs, and print as `[#PORT,-80]`.
constexpr auto foreign_form = extended >> mistake(
    "this looks like an expansion for a shell or CMake, not like Curv")[
      capital >> *(capital | digit | '_') >> ':' >> !one_of(": ")
    | +name_part >> ':' >> one_of("-+?")];

constexpr auto comprehension = node(Kind::strcat)[
      enclosed(brace_substitution)[foreign_form | code]
    | extended >> enclosed(angle_substitution)[foreign_form | code]];

constexpr auto other_substitution =
      node(Kind::strcat)['$' >> named(Kind::name)[letter >> *name_part]]
    | node(Kind::repr)[node(Kind::parens)[enclosed(paren_substitution)[code]]]
    | node(Kind::chars)[enclosed(bracket_substitution)[code]];

constexpr auto dollar =
    keep['$' >> !(letter | one_of("{([") | extended >> '<')] >> -lit('_');

constexpr auto line_break =
    keep['\n'] >> *blank >> ('|' | &lit('"') | x3::eoi | on_match(fail_margin)[code_point]);

// A CR is text like any other, unless a margin after it shows that it was meant to end the line.
constexpr auto carriage_return =
      lone_cr_mistake['\r' >> (*blank >> '|' | in_file_of_cr_lines >> +blank >> '"')]
    | keep['\r'];

constexpr auto literal_text = text_node[+(
      keep_text[text_until<'"', '$', '\n', '\r'>] >> -line_break
    | line_break
    | keep['"' >> &lit('_')] >> '_'
    | dollar
    | carriage_return)];

constexpr auto literal =
    token[node(Kind::string)[enclosed(double_quotes)[*(literal_text | comprehension | other_substitution)]]];

constexpr auto template_text = text_node[+(keep_text[text_until<'$'>] | dollar)];

constexpr auto template_body = *(template_text | block_if_alone[comprehension] | other_substitution);
// clang-format on

}  // namespace

bool match_literal(CurvParse& parse, Iterator& at) {
    return run(fused<literal>, parse, at);
}

const Node* parse_template(const Source& source, const ParseOptions& options, Arena& arena) {
    CurvParse parse(source, options, arena);
    Iterator at = parse.begin();
    run(template_body, parse, at);
    return &parse.tree().reduce(Kind::string, parse.range(source.text()), parse.tree().height());
}

}  // namespace sennit::grammar::curv
