// String literals and templates.
#include "grammar/curv/curv.hpp"
#include "grammar/curv/curv_parse.hpp"
#include "grammar/curv/sections.hpp"
#include "grammar/formatting.hpp"
#include "grammar/peg/combinators.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::curv {
namespace {

using namespace peg;
using x3::lit;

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

// Makes a block of the strcat on top, which runs from `start` to `at`, if it is alone on its lines.
void make_block_if_alone(Parse& parse, Iterator start, Iterator& at) {
    const std::string_view before = text::between(parse.begin(), start);
    const std::size_t line_start = before.find_last_not_of(" \t") + 1;
    Iterator after = at;
    if (line_start > 0 && before[line_start - 1] != '\n') {
        // In a file whose lines end with CR, an indented block would lose its meaning in silence.
        const bool indented = before[line_start - 1] == '\r' && line_start < before.size();
        if (indented && parse.has_cr_line_ends() &&
            run(*blank >> (lit('\r') | x3::eoi), parse, after)) {
            parse.fail_lone_cr(before.substr(line_start - 1));
        }
        return;
    }
    if (!run(*blank >> (lit('\n') | x3::eoi), parse, after)) return;

    Node& block = parse.tree().pop();
    block.kind = Kind::block;
    block.name = before.substr(line_start);
    block.flag = after[-1] == '\n';
    if (!block.name.empty()) trim_text(parse.tree(), block.name.size());
    parse.tree().push(block);
    at = after;
}

// Its subject is a strcat of a template's own text, which may prove to be a tag or a block.
constexpr auto tag_or_block = Directive([](CurvParse& parse, Iterator& at, auto subject) {
    const Iterator start = at;
    if (!subject()) return false;
    parse.tag_code = nullptr;
    if (parse.tag.role == Tag::none) {
        make_block_if_alone(parse, start, at);
        return true;
    }
    // In a file whose lines end with CR, a tag's line would be written out in silence.
    if (Iterator after = at; parse.has_cr_line_ends() && run(*blank >> &lit('\r'), parse, after))
        parse.fail_lone_cr(parse.rest(after));
    parse.outline.add(std::exchange(parse.tag, {}));
    return true;
});

constexpr auto start_of_tag = Primitive([](CurvParse& parse, Iterator& at) {
    parse.tag_code = at;
    return true;
});
constexpr auto end_of_tag =
    Primitive([](CurvParse& parse, Iterator& at) { return parse.is_end_of_tag(at); });

constexpr auto tag(Tag::Role role) {
    return then([role](CurvParse& parse) { parse.tag.role = role; });
}

// For `PORT:-80}` and `PORT:=80}`, at the start of `code`. Otherwise empty.
std::string hint_for_shell_default(std::string_view code) {
    const std::string_view name = code.substr(0, code.find(':'));
    code.remove_prefix(name.size());
    if (text::is_digit(name[0]) || !(code.starts_with(":-") || code.starts_with(":="))) return {};
    const std::size_t end = code.find_first_of("}>\"\n");
    std::string value(code.substr(2, end - 2));
    if (value.find('$') != std::string::npos || code.substr(2 + value.size()).starts_with('"')) {
        value = "value";
    } else if (value.empty() || !std::all_of(value.begin(), value.end(), text::is_digit)) {
        value = fmt::format("\"{}\"", value);
    }
    return fmt::format("for a default, write `${{{} ?? {}}}`", name, value);
}

// Its subject is the start of a shell's or CMake's expansion.
constexpr auto foreign_mistake = on_match([](Parse& parse, std::string_view matched) {
    parse.fail(parse.range(matched),
               "this looks like an expansion for a shell or CMake, not like Curv",
               hint_for_shell_default(parse.rest(matched.data())));
});

// Notes a literal such as the first of `"<a href="$url">"`, to explain the error that follows.
constexpr auto check_last_quote = on_match([](CurvParse& parse, std::string_view matched) {
    const Iterator after = matched.data() + matched.size();
    const char next = parse.peek(after);
    const bool starts_value = matched.ends_with("=\"") && !is_white_space(next) &&
                              std::string_view(")]}>,;+=!&|").find(next) == std::string_view::npos;
    if (starts_value || next == '$' || matched.ends_with("=\"_blank\""))
        parse.doubtful_quote = after - 1;
});

constexpr auto note_escaped_quote = then([](CurvParse& parse) { parse.has_escaped_quote = true; });

// Its subject is a text node. The flag spares analysis a look at all the other text.
constexpr auto flag_escaped_quotes = on_match([](CurvParse& parse, std::string_view /*matched*/) {
    if (std::exchange(parse.has_escaped_quote, false)) parse.tree().top().flag = true;
});

// A run of three or more backticks, and all up to the next run that is just as long.
constexpr auto fenced_text = Primitive([](Parse& parse, Iterator& at) {
    const auto end_of_run = [&parse](Iterator from) {
        return std::find_if(from, parse.end(), [](char byte) { return byte != '`'; });
    };
    const std::string_view fence = text::between(at, end_of_run(at));
    if (fence.size() < 3) return false;
    const Iterator first = at + fence.size() + (parse.peek(at + fence.size()) == '\n' ? 1 : 0);
    for (Iterator last = first; (last = find_stop<'`'>(last, parse.end())) != parse.end();
         last = at) {
        at = end_of_run(last);
        if (text::between(last, at) != fence) continue;
        parse.tree().add_piece(text::between(first, last));
        parse.tree().finish_text(parse.range(first, last));
        parse.end_token(at);
        return true;
    }
    parse.fail(parse.range(fence), "this verbatim text is still open at the end of the file",
               fmt::format("close it with exactly {} backticks", fence.size()));
});

constexpr auto in_section =
    when([](const CurvParse& parse) { return parse.outline.is_in_section(); });
constexpr auto takes_else = when([](const CurvParse& parse) { return parse.outline.takes_else(); });
constexpr auto extended = when([](const CurvParse& parse) { return !parse.strict(); });
constexpr auto in_file_of_cr_lines =
    when([](const Parse& parse) { return parse.has_cr_line_ends(); });
constexpr auto capital = byte_if([](char byte) { return byte >= 'A' && byte <= 'Z'; });
constexpr auto code = nested[gap >> Primitive(match_listing)];

// clang-format off
// `${PORT:-80}` and `$<CONFIG:Debug>` would otherwise read as pairs, and print as `[#PORT,-80]`.
constexpr auto foreign_form = extended >> foreign_mistake[
      +name_part >> ':' >> one_of("-+?")
    | capital >> *(capital | digit | '_') >> ':' >> !one_of(": ")];

template <class Inside>
constexpr auto strcat_of(const Inside& inside) {
    return node(Kind::strcat)[
          enclosed(brace_substitution)[foreign_form | inside]
        | extended >> enclosed(angle_substitution)[foreign_form | inside]];
}

constexpr auto comprehension = strcat_of(code);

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

constexpr auto literal_text = flag_escaped_quotes[text_node[+(
      keep_text[text_until<'"', '$', '\n', '\r'>] >> -line_break
    | line_break
    | keep['"' >> &lit('_')] >> '_' >> note_escaped_quote
    | dollar
    | carriage_return)]];

constexpr auto literal =
    token[check_last_quote[node({Kind::string, Operator::none, true})[
        enclosed(double_quotes)[*(literal_text | comprehension | other_substitution)]]]];

constexpr auto verbatim = extended >> token[node(Kind::string)[fenced_text]];

constexpr auto template_text = text_node[+(keep_text[text_until<'$'>] | dollar)];

constexpr auto else_tag =
    keyword("else") >> -Primitive(match_if_head) >> (end_of_tag | expected("the end of the tag"));

constexpr auto block_word = word("for") | word("if") | word("let");
constexpr auto foreign_tag =
      mistake("a section's end names nothing", "every section ends with `${end}`")
          [(keyword("end") | '/' >> gap) >> block_word]
    | takes_else >> mistake("this word starts no tag", "write `${else if (condition)}`")
          [(word("elif") | word("elsif") | word("elseif")) >> &(gap >> !end_of_tag)];

// The rules for phrases find the other tags, where the code stops short.
constexpr auto tag_or_code = gap >> start_of_tag >> (
      else_tag >> tag(Tag::otherwise)
    | in_section >> (
          keyword("end") >> end_of_tag >> tag(Tag::end)
        | keyword("between") >> end_of_tag >> tag(Tag::between)
        | foreign_tag)
    | code);

constexpr auto template_body =
    *(template_text | tag_or_block[strcat_of(extended >> tag_or_code | code)] | other_substitution);
// clang-format on

}  // namespace

bool match_literal(CurvParse& parse, Iterator& at) {
    return run(fused<literal>, parse, at);
}

bool match_verbatim(CurvParse& parse, Iterator& at) {
    return run(verbatim, parse, at);
}

const Node* parse_template(const Source& source, const ParseOptions& options, Arena& arena) {
    CurvParse parse(source, options, arena);
    Iterator at = parse.begin();
    run(fused<template_body>, parse, at);
    fold_sections(parse, parse.outline.finish());
    return &parse.tree().reduce(Kind::string, parse.range(source.text()), parse.tree().height());
}

}  // namespace sennit::grammar::curv
