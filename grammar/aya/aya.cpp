#include "grammar/aya/aya.hpp"

#include <unordered_map>
#include <vector>

#include "grammar/aya/stack.hpp"
#include "grammar/peg/escapes.hpp"
#include "grammar/peg/numerals.hpp"
#include "vm/text/character_names.hpp"
#include "vm/text/numerals.hpp"

namespace sennit::grammar::aya {
namespace {

using namespace peg;
using x3::lit;

constexpr Bracket special_marks{"'\\", "'", "special character"};
constexpr Bracket special_braces{"\\{", "}"};
constexpr Bracket long_quotes{R"(""")", R"(""")", "long string literal"};
constexpr Bracket group_marks{"$(", ")", "`$(` substitution"};

class AyaParse final : public Parse {
  public:
    using Parse::Parse;

    void skip(Iterator& at) { run(*(white_space | ".#" >> rest_of_line), *this, at); }

    Stack stack{*this};
    std::unordered_map<std::string_view, char32_t> character_names;  // From `Mk`.

  private:
    [[nodiscard]] std::string_view token_at(Iterator at) const override {
        const bool has_prefix = *at == 'M' || *at == '.' || *at == ':';
        const std::size_t size = has_prefix && peek(at, 1) > ' ' && peek(at, 1) < 0x7F ? 2 : 1;
        return text::continues_name(*at) || has_prefix ? std::string_view(at, size)
                                                       : Parse::token_at(at);
    }

    [[nodiscard]] std::string hint_for(std::string_view /*token*/) const override {
        const Bracket* innermost = openings().empty() ? nullptr : openings().back().bracket;
        if (innermost == &special_marks || innermost == &special_braces) return {};
        return "anything but literals, names, `:name`, `;`, `+ - * /`, `K`, `.[i]`, `[...]` and "
               "`Mk` is outside the supported subset of Aya";
    }
};

// Characters

bool reads_as_hex(std::string_view body) {
    return body.size() > 1 && (body[0] == 'x' || body[0] == 'U') &&
           body.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
}

// For `'\BODY'` and `\{BODY}`.
char32_t special_character(const AyaParse& parse, std::string_view escape) {
    const std::string_view body = escape.substr(2, escape.size() - 3);
    if (body.empty() || body == "\\") return '\\';
    if (reads_as_hex(body)) return coded_character(parse, escape, body.substr(1), 16);
    if (body[0] == '0' && std::all_of(body.begin(), body.end(), text::is_digit)) {
        return coded_character(parse, escape, body, 10);
    }
    const auto defined = parse.character_names.find(body);
    if (defined != parse.character_names.end()) return defined->second;
    // The table of names is shared with Curv, and has `nul`, which Aya lacks.
    if (const char32_t code = text::character_named(body).value_or(0); code != 0) return code;
    const std::string hint = body == "nul" ? "" : text::character_name_hint(body);
    parse.fail(parse.range(escape), fmt::format("`{}` is not a valid special character", body),
               hint.empty() ? "write a name, `x` and hex digits, or `0` and decimal digits" : hint);
}

void push_character(AyaParse& parse, std::string_view literal) {
    Iterator inside = literal.data() + 1;
    const char32_t code =
        *inside == '\\' ? special_character(parse, literal) : text::decode(inside);
    parse.tree().leaf(Kind::character, parse.range(literal)).character = code;
}

void add_special_character(AyaParse& parse, std::string_view escape) {
    parse.tree().add_character(special_character(parse, escape));
}

void name_character(AyaParse& parse, std::string_view matched) {
    const std::string_view name = matched.substr(1, matched.find('"', 1) - 1);
    if (reads_as_hex(name)) {
        parse.fail(parse.range(name),
                   fmt::format("`{}` reads as a hex code, so it is no name", name));
    }
    parse.character_names[name] = parse.tree().pop().character;
}

// Instructions

void push_number(Parse& parse, std::string_view numeral) {
    const std::string_view digits = numeral.substr(numeral[0] == '-' ? 1 : 0);
    const std::string_view whole = digits.substr(0, digits.find('.'));
    if (!whole.empty() && !exact_integer(whole)) {
        parse.fail(parse.range(numeral),
                   "a number beyond 2^53 is outside the supported subset of Aya");
    }
    parse.tree().leaf(Kind::number, parse.range(numeral)).number =
        text::read_number(numeral).value();
}

constexpr auto on_stack(void (Stack::*instruction)(std::string_view)) {
    return on_match([instruction](AyaParse& parse, std::string_view matched) {
        (parse.stack.*instruction)(matched);
    });
}

constexpr auto applies(std::string_view function) {
    return on_match([function](AyaParse& parse, std::string_view matched) {
        parse.stack.apply(matched, function);
    });
}

// Runs its subject on a fresh stack, then calls `finish(parse, values_left, range)`.
template <class Finish>
constexpr auto fresh_stack(Finish finish) {
    return Directive([finish](AyaParse& parse, Iterator& at, auto subject) {
        const Iterator start = at;
        const std::size_t outer = parse.stack.enter();
        const bool matched = subject();
        const std::size_t count = parse.stack.leave(outer);
        if (matched) finish(parse, count, parse.range(start, at));
        return matched;
    });
}

void make_list(AyaParse& parse, std::size_t count, Range range) {
    parse.stack.make_list(count, range);
}

void make_substitution(AyaParse& parse, std::size_t count, Range range) {
    parse.stack.make_substitution(count, range);
}

void require_one_index(AyaParse& parse, std::size_t count, Range range) {
    if (count == 1) return;
    parse.fail(range, "`.[]` without exactly one index is outside the supported subset of Aya");
}

// Groups

// Reads up to the balancing `)`, and takes one level of backslashes off quotes and backslashes.
std::string unescape_group(Parse& parse, Iterator& at, std::vector<std::uint32_t>& origins) {
    std::string code;
    for (std::ptrdiff_t open = 0; at != parse.end() && (*at != ')' || open > 0); ++at) {
        if (*at == '"') {
            parse.fail_inside(parse.range(at, at + 1), "the string ends inside a `$(` substitution",
                              "close it with `)`, and write any quote within it as `\\\"`");
        }
        origins.push_back(parse.offset(at));
        if (*at == '\\' && (parse.peek(at, 1) == '"' || parse.peek(at, 1) == '\\')) ++at;
        open += (*at == '(' ? 1 : 0) - (*at == ')' ? 1 : 0);
        code += *at;
    }
    origins.push_back(parse.offset(at));
    return code;
}

constexpr x3::rule<class Instructions> instructions = "instructions";

constexpr auto group = Primitive([](auto& parse, Iterator& at) {
    std::vector<std::uint32_t> origins;
    const std::string_view code = parse.tree().arena().copy(unescape_group(parse, at, origins));
    if (at == parse.end()) return false;
    const Input outer = parse.exchange_input({code, origins, "substitution"});
    Iterator inside = parse.begin();
    run(instructions >> end_of_source, parse, inside);
    parse.exchange_input(outer);
    return true;
});

constexpr auto lower_case = byte_if([](char byte) { return byte >= 'a' && byte <= 'z'; });

// clang-format off
constexpr auto name = +(lower_case | '_');

constexpr auto character =
      on_match(push_character)[enclosed(special_marks)[-text_until<'\'', '\n'>] | '\'' >> code_point]
    | mistake("expected a character after `'`", "a character has no closing quote: write `'a`")['\''];

constexpr auto naming = on_match(name_character)['"' >> +lower_case >> '"' >> gap >> "Mk"];

constexpr auto escape =
      simple_escape("ntrbf\"\\$}", "\n\t\r\b\f\"\\$}")
    | on_match(add_special_character)[enclosed(special_braces)[-text_until<'}', '"', '\n'>]]
    | unknown_escape("write `\\\\` for a backslash, or use a long string: `\"\"\"...\"\"\"`");

constexpr auto plain_text = text_node[+(
    keep[text_until<'"', '\\', '$'> | '$' >> !(lower_case | one_of("_("))] | escape)];

constexpr auto substitution = fresh_stack(make_substitution)[
    enclosed(group_marks)[nested[group]] | '$' >> on_stack(&Stack::load)[name]];

constexpr auto string = node(Kind::string)[
      enclosed(long_quotes)[text_node[keep[*(text_until<'"'> | '"' >> !lit("\"\""))]]]
    | enclosed(double_quotes)[*(plain_text | substitution)]];

constexpr auto bracketed = enclosed(square_brackets)[nested[instructions]];

constexpr auto instruction =
      string
    | character >> gap >> -naming
    | on_match(push_number)[-lit('-') >> (+digit >> -('.' >> +digit) | '.' >> +digit)]
    | on_stack(&Stack::load)[name]
    | on_stack(&Stack::store)[':' >> name]
    | on_stack(&Stack::drop)[';']
    | applies("add")['+'] | applies("subtract")['-'] | applies("multiply")['*'] | applies("divide")['/']
    | applies("catenate")['K']
    | applies("element")['.' >> fresh_stack(require_one_index)[bracketed]]
    | fresh_stack(make_list)[bracketed]
    | mistake("`Mk` must directly follow a character literal and a string literal of a to z",
              "write `'\\x222b' \"integral\" Mk`; other uses are outside the supported subset of Aya")["Mk"];

constexpr auto instructions_def = gap >> *token[instruction];
// clang-format on

BOOST_SPIRIT_DEFINE(instructions)

}  // namespace

const Node* parse_script(const Source& source, const ParseOptions& /*options*/, Arena& arena) {
    AyaParse parse(source, arena);
    run_script(instructions >> end_of_source, parse);
    return parse.stack.finish(parse.range(source.text()));
}

}  // namespace sennit::grammar::aya
