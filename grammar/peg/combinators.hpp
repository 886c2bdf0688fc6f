// The X3 primitives and directives that the grammars are written in.
//
// No rule has an attribute: directives push nodes on the Parse's TreeBuilder. Nothing takes them
// off again, so once a rule has built a node it must match or raise an error. That is also what
// keeps parsing linear.
#pragma once

#include <boost/spirit/home/x3.hpp>
#include <string_view>

#include "grammar/peg/parse.hpp"
#include "grammar/peg/scan.hpp"
#include "vm/text/names.hpp"
#include "vm/text/utf8.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::peg {

namespace x3 = boost::spirit::x3;

// The context's key for the dialect's Parse.
struct ParseTag;

template <class Parser, class DialectParse>
bool run(const Parser& parser, DialectParse& parse, Iterator& at) {
    return parser.parse(at, parse.end(), x3::make_context<ParseTag>(parse), x3::unused, x3::unused);
}

template <class Parser, class DialectParse>
void run_script(const Parser& parser, DialectParse& parse) {
    Iterator at = parse.script_begin();
    run(parser, parse, at);
}

// A parser made of `bool match(parse, at)`.
template <class Match>
struct Primitive : x3::parser<Primitive<Match>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    constexpr explicit Primitive(Match function) : match(function) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(Iterator& at, const Iterator& /*end*/, const Context& context,
               RuleContext& /*rule_context*/, Attribute& /*attribute*/) const {
        return match(x3::get<ParseTag>(context), at);
    }

    Match match;
};

// `directive[subject]`, made of `bool around(parse, at, subject)`; `subject()` tries the subject.
template <class Around>
struct Directive {
    constexpr explicit Directive(Around function) : around(function) {}

    template <class Subject>
    constexpr auto operator[](const Subject& subject) const {
        return Primitive(
            [function = around, parser = x3::as_parser(subject)](auto& parse, Iterator& at) {
                return function(parse, at, [&] { return run(parser, parse, at); });
            });
    }

    Around around;
};

// The body of a rule, compiled as one function. Left to itself the optimiser makes a call of each
// alternative, and most of them fail on their first byte.
template <const auto& parser>
struct Fused {
    template <class DialectParse>
#ifndef SENNIT_SANITIZE_ADDRESS  // It gives every inlined variable a padded slot of its own.
    [[gnu::flatten, gnu::noinline]]
#endif
    bool
    operator()(DialectParse& parse, Iterator& at) const {
        return run(parser, parse, at);
    }
};

template <const auto& parser>
inline constexpr auto fused = Primitive(Fused<parser>{});

// Characters. X3's own classes assert on bytes above 127.

template <class Test>
constexpr auto byte_if(Test test) {
    return Primitive([test](Parse& parse, Iterator& at) {
        if (at == parse.end() || !test(*at)) return false;
        ++at;
        return true;
    });
}

constexpr auto one_of(std::string_view bytes) {
    return byte_if([bytes](char byte) { return std::count(bytes.begin(), bytes.end(), byte) > 0; });
}

inline constexpr auto digit = byte_if([](char byte) { return text::is_digit(byte); });
inline constexpr auto letter = byte_if([](char byte) { return text::is_letter(byte); });
inline constexpr auto name_start = byte_if([](char byte) { return text::starts_name(byte); });
inline constexpr auto name_part = byte_if([](char byte) { return text::continues_name(byte); });
inline constexpr auto hex_digit = digit | one_of("abcdefABCDEF");
inline constexpr auto blank = byte_if([](char byte) { return byte == ' ' || byte == '\t'; });
inline constexpr auto white_space = byte_if([](char byte) { return is_white_space(byte); });

inline constexpr auto code_point = Primitive([](Parse& parse, Iterator& at) {
    if (at == parse.end()) return false;
    text::decode(at);
    return true;
});

// Unicode's white space, but for the line feed.
inline constexpr auto space_in_line = Primitive([](Parse& parse, Iterator& at) {
    if (at == parse.end() || *at == '\n') return false;
    Iterator after = at;
    const char32_t code = text::decode(after);
    constexpr std::u32string_view others = U"\x85\xA0\u1680\u2028\u2029\u202F\u205F\u3000";
    const bool is_space = code < 0x80 ? is_white_space(*at)
                                      : (code >= 0x2000 && code <= 0x200A) ||
                                            others.find(code) != std::u32string_view::npos;
    if (is_space) at = after;
    return is_space;
});

inline constexpr auto identifier = name_start >> *name_part;

// One or more bytes, up to any of `stops`.
template <char... stops>
inline constexpr auto text_until = Primitive([](Parse& parse, Iterator& at) {
    const Iterator start = at;
    at = find_stop<stops...>(at, parse.end());
    return at != start;
});

// Actions

// Calls `action(parse, matched_text)` after its subject.
template <class Action>
constexpr auto on_match(Action action) {
    return Directive([action](auto& parse, Iterator& at, auto subject) {
        const Iterator start = at;
        if (!subject()) return false;
        action(parse, text::between(start, at));
        return true;
    });
}

// Matches nothing, and calls `action(parse)`.
template <class Action>
constexpr auto then(Action action) {
    return Primitive([action](auto& parse, Iterator& /*at*/) {
        action(parse);
        return true;
    });
}

// Matches nothing, if `test(parse)` holds.
template <class Test>
constexpr auto when(Test test) {
    return Primitive([test](auto& parse, Iterator& /*at*/) { return test(parse); });
}

// Errors

// The last alternative where nothing else will do.
constexpr auto expected(std::string_view wanted) {
    return Primitive(
        [wanted](Parse& parse, Iterator& at) -> bool { parse.fail_expecting(at, wanted); });
}

inline constexpr auto end_of_source = x3::eoi | expected({});

// Its subject is a known mistake.
constexpr auto mistake(std::string_view message, std::string_view hint = {}) {
    return on_match([message, hint](Parse& parse, std::string_view matched) {
        parse.fail(parse.range(matched), message, hint);
    });
}

// Its subject starts with a CR that was meant to end a line.
inline constexpr auto lone_cr_mistake =
    on_match([](Parse& parse, std::string_view matched) { parse.fail_lone_cr(matched); });

// The text of a comment that runs to the end of its line.
inline constexpr auto rest_of_line = on_match([](Parse& parse, std::string_view matched) {
    parse.check_line_comment(matched);
})[-text_until<'\n'>];

// Every cycle of rules passes through this.
inline constexpr auto nested = Directive([](Parse& parse, Iterator& at, auto subject) {
    parse.descend(at);
    const bool matched = subject();
    parse.ascend();
    return matched;
});

// Its subject, which must match, between the two halves of `bracket`.
constexpr auto enclosed(const Bracket& bracket) {
    return Directive([&bracket](Parse& parse, Iterator& at, auto subject) {
        if (parse.peek(at) != bracket.open[0] || !parse.rest(at).starts_with(bracket.open)) {
            return false;
        }
        parse.open(bracket, at);
        subject();
        parse.close(at);
        return true;
    });
}

// Tokens

// Its subject, then whatever the dialect's `skip` passes over.
inline constexpr auto token = Directive([](auto& parse, Iterator& at, auto subject) {
    if (!subject()) return false;
    parse.end_token(at);
    parse.skip(at);
    return true;
});

inline constexpr auto gap = Primitive([](auto& parse, Iterator& at) {
    parse.skip(at);
    return true;
});

// `spelling`, unless it is only the start of a name.
constexpr auto word(std::string_view spelling) {
    return Primitive([spelling](Parse& parse, Iterator& at) {
        if (parse.peek(at) != spelling[0] || !parse.rest(at).starts_with(spelling) ||
            text::continues_name(parse.peek(at + spelling.size()))) {
            return false;
        }
        at += spelling.size();
        return true;
    });
}

constexpr auto keyword(std::string_view spelling) {
    return token[word(spelling)];
}

// Matches nothing, if the token here is the first on its line.
inline constexpr auto on_new_line = Primitive([](Parse& parse, Iterator& at) {
    const std::string_view before = text::between(parse.begin(), at);
    const std::size_t last = before.find_last_not_of(" \t\v\f\r");
    return last == std::string_view::npos || before[last] == '\n';
});

// Nodes

// A node whose children are those that its subject builds.
constexpr auto node(Shape shape) {
    return Directive([shape](Parse& parse, Iterator& at, auto subject) {
        const Iterator start = at;
        const std::size_t height = parse.tree().height();
        if (!subject()) return false;
        const Range range = parse.range_since(parse.offset(start));
        parse.tree().reduce(shape, range, parse.tree().height() - height);
        return true;
    });
}

// The same, with the node built just before as its first child: PEG's left recursion.
constexpr auto extend(Shape shape) {
    return Directive([shape](Parse& parse, Iterator& /*at*/, auto subject) {
        const std::size_t height = parse.tree().height() - 1;
        const Node& first = parse.tree().top();
        if (!subject()) return false;
        const Range range = parse.range_since(first.range.begin);
        parse.tree().reduce(shape, range, parse.tree().height() - height);
        return true;
    });
}

constexpr auto link(Operator op) {
    return node({Kind::link, op});
}

// Follows an operand, and makes a chain of it if any links come next.
template <class Links>
constexpr auto chained(const Links& links) {
    return -extend(Kind::chain)[links];
}

// A leaf whose name is the text that its subject matches.
constexpr auto named(Kind kind) {
    return on_match([kind](Parse& parse, std::string_view matched) {
        parse.tree().named(kind, parse.range(matched), matched);
        parse.end_token(matched.data() + matched.size());
    });
}

// A text node, made of all that is kept within its subject.
inline constexpr auto text_node = on_match(
    [](Parse& parse, std::string_view matched) { parse.tree().finish_text(parse.range(matched)); });

inline constexpr auto keep =
    on_match([](Parse& parse, std::string_view matched) { parse.tree().add_piece(matched); });

}  // namespace sennit::grammar::peg
