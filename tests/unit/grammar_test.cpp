// The trees and the errors that the grammars give, and the decoding of sources.
#include <doctest/doctest.h>

#include <random>

#include "grammar/peg/scan.hpp"
#include "tests/support/script.hpp"
#include "tests/unit/syntax_tree.hpp"

namespace {

using namespace std::string_view_literals;
using sennit::grammar::Node;
using sennit::grammar::Source;
using sennit::testing::parsed;
using sennit::testing::repeated;
using sennit::testing::tree;

struct Case {
    std::string_view source;
    std::string_view wanted;
};

void check_trees(std::initializer_list<Case> cases, std::string_view dialect = "curv") {
    for (const Case& row : cases) {
        CAPTURE(std::string(row.source));
        CHECK(tree(row.source, dialect) == std::string(row.wanted));
    }
}

void check_errors(std::initializer_list<Case> cases, std::string_view dialect = "curv") {
    for (const Case& row : cases) {
        const std::string error = tree(row.source, dialect);
        CAPTURE(error);
        CAPTURE(std::string(row.wanted));
        CHECK(error.find(row.wanted) != std::string::npos);
    }
}

int height_of(const Node& node) {
    int height = 0;
    for (const Node* child : node.children) height = std::max(height, height_of(*child));
    return height + 1;
}

std::string height(const std::string& text, std::string_view dialect = "curv") {
    return parsed(text, dialect, false,
                  [](const Node& root, const Source&) { return std::to_string(height_of(root)); });
}

// The source of every node, parents first.
std::string spans_of(const Node& node, const Source& source) {
    std::string out(source.text().substr(node.range.begin, node.range.end - node.range.begin));
    for (const Node* child : node.children) out.append("|").append(spans_of(*child, source));
    return out;
}

}  // namespace

TEST_CASE("grammar: atoms") {
    check_trees({
        {"", "empty"},
        {"#!/usr/bin/env sennit\n1 // one", "1"},
        {"[0x1F, .5, 1.25e2, 1e999, 1e-999, 0.1]", "(brackets (, 31 0.5 125 inf 0 0.1))"},
        {"0.001e311, 1000e-326, 0.001e312, 1000e-328", "(, 1e+308 1e-323 inf 0)"},
        {R"(#a, #if, #'a b', #"é", #""")", "(, #a #if #a b U+E9 U+22)"},
        {"_, '_x', _x, 'it'_s', 'if', iffy, ''", "(, _ '_x '_x 'it's 'if 'iffy ')"},
        {"'_'", "'_"},
        {"/* a * b **/ 1 /**/", "1"},
    });
}

TEST_CASE("grammar: operators bind as in Curv") {
    check_trees({
        {"1+2*3-4", "(chain 1 (+ (chain 2 (* 3))) (- 4))"},
        {"-a^-b^c", "(- (chain 'a (^ (- (chain 'b (^ 'c))))))"},
        {"f a.b.[0]@i", "(chain 'f (call 'a) (. 'b) (. (brackets 0)) (@ 'i))"},
        {"f.5", "(chain 'f (call 0.5))"},
        {"a||b&&c<=d", "(chain 'a (|| (chain 'b (&& (chain 'c (<= 'd))))))"},
        {"a>>f::p!g`h`b", "(chain 'a (>> 'f) (:: 'p) (! 'g) (infix 'b 'h))"},
        {"f<<g<<x", "(chain 'f (<< (chain 'g (<< 'x))))"},
        {"1..5, 0..<n by 2, ...a", "(, (range 1 5) (range+ 0 'n 2) (... 'a))"},
    });
}

TEST_CASE("grammar: phrases") {
    check_trees({
        {"a,", "(, 'a)"},
        {";a;;b;", "(; 'a 'b)"},
        {"a = b where c", "(= 'a (where 'c 'b))"},
        {"x -> b where c", "(where 'c (-> 'x 'b))"},
        {"{a:, b:1}", "(braces (, (: 'a empty) (: 'b 1)))"},
        {"if a b else if c d else e", "(if 'a 'b 'c 'd 'e)"},
        {"if a if b c else d", "(if 'a (if 'b 'c 'd))"},
        {"for (x in xs until c) y", "(for 'x 'xs 'y 'c)"},
        {"for (x in xs) y", "(for 'x 'xs 'y)"},
        {"while (c) a := 1", "(while (parens 'c) (:= 'a 1))"},
        {"do var a := 1; local b = 2 in a", "(do (; (local (= 'a 1)) (local (= 'b 2))) 'a)"},
        {"let include a; test b in c", "(let (; (include 'a) (test 'b)) 'c)"},
    });
}

TEST_CASE("grammar: literals") {
    check_trees({
        {R"("")", "(string)"},
        {R"("a"_b$_c$ $5$")", R"((string <a"><b$><c$ $5$>))"},
        {"\"a$\n  |b\n\t|\n  \"", "(string <a$\n><b\n><\n>)"},
        {R"("$a_1.${b}$<c>$(d)$[e]")",
         "(string (strcat 'a_1) <.> (strcat 'b) (strcat 'c) (repr (parens 'd)) (chars 'e))"},
        {R"("${ } $if")", "(string (strcat empty) < > (strcat 'if))"},
        {R"("$<t>>$<k>=")", "(string (strcat 't) <>> (strcat 'k) <=>)"},
        {R"("$<x->(a>b) /*>*/>")", "(string (strcat (-> 'x (parens (chain 'a (> 'b))))))"},
    });
    CHECK(tree(R"("$< $_<")", "curv", true) == "(string <$< $><<>)");
}

TEST_CASE("grammar: templates") {
    check_trees(
        {
            {"", "(string)"},
            {"#!x\n\"_ | $", "(string <#!x\n\"_ | $>)"},
            {"a\n  ${x} \nb", "(string <a\n> (block+ <  > 'x) <b>)"},
            {" ${x}\n\t$<\ny\n> ", "(string (block+ < > 'x) (block <\t> 'y))"},
            {"$_\n ${x}", "(string <$><\n> (block < > 'x))"},
            {"${x} ${y}\n", "(string (strcat 'x) < > (strcat 'y) <\n>)"},
            {" $x\n $(y)\n", "(string < > (strcat 'x) <\n > (repr (parens 'y)) <\n>)"},
        },
        "template");
}

TEST_CASE("grammar: a section is the phrase that it stands for") {
    check_trees(
        {
            {" ${for (x in y)}\n a\n ${end}\nb",
             "(string (strcat (for 'x 'y (string < a\n>))) <b>)"},
            {"${if c}a${else if d}b${else}${end}",
             "(string (strcat (if 'c (string <a>) 'd (string <b>) (string))))"},
            {"${for (x in y) if c}a${between},${end}",
             "(string (strcat (for+ 'x 'y (between (if 'c (string <a>)) (string <,>)))))"},
            {"${let a = 1}\n${let b =}x${end}\n",
             "(string (let_rest (= 'a 1)) (let_rest (= 'b (string <x>))))"},
            {"${f <<}\na\n${end}\n", "(string (block+ (chain 'f (<< (string <a\n>)))))"},
        },
        "template");
}

TEST_CASE("grammar: a node's range has no space around it") {
    CHECK(parsed(" f (a) /**/ + \"x$y\" // end", "curv", false, spans_of) ==
          "f (a) /**/ + \"x$y\"|f (a)|f|(a)|(a)|a|+ \"x$y\"|\"x$y\"|x|$y|y");
    CHECK(parsed("if a b else c ", "curv", false, spans_of) == "if a b else c|a|b|c");
}

TEST_CASE("grammar: errors have exact positions") {
    check_errors({
        {"\"é\n  |é ${1 + }\"", "main:2:12: error: expected an expression, found `}`"},
        {"1 +\r\n\r\n  ?", "main:3:3: error"},
        {"\"${\"🦊${\"a$(,)\"}\"}\"", "main:1:12: error"},
        {"\xEF\xBB\xBF)", "main:1:1: error: unexpected `)`"},
        {"[1,\n (2]", "main:2:4: error: expected `)`, found `]`"},
        {"[1,\n (2]", "main:2:2: note: the `(` opened here"},
        {"x = \"a\n  |b\n", "main:2:5: error: unclosed string literal"},
        {"x = \"a\n  |b\n", "main:1:5: note: the string literal opened here"},
        {"\"a ${b\"", "main:1:4: note: the `${` substitution opened here"},
        {"\"a\n  b\"", "main:2:3: error: this line of a string literal has no `|` margin"},
        {"1 /* a", "main:1:3: note: the comment opened here"},
        {"let a = 1\n\n", "main:1:10: error: expected `in`, found the end of the file"},
    });
    CHECK(tree("\"aé\"", "curv", true).starts_with("main:1:3: error: `é` is not ASCII"));
    CHECK(tree("1 // é", "curv", true) == "1");
}

TEST_CASE("source: encodings") {
    check_trees({
        {"\xFF\xFE\"\0\x3E\xD8\x8A\xDD\r\0\n\0\"\0"sv, "(string <🦊\n>)"},
        {"\xFE\xFF\0\"\0\xE9\0\""sv, "(string <é>)"},
        {"\"a\rb\r\r\n\"", "(string <a\rb\r\n>)"},
    });
    check_errors({
        {"\r\n\"caf\xE9\"", "main:2:5: error: the file's encoding is not UTF-8"},
        {"\"\xED\xA0\x80\"", "main:1:2: error: the file's encoding is not UTF-8"},
        {"\"\0a\0\"\0"sv, "main:1:1: error: the file's encoding is UTF-16 without a byte order"},
        {"\0\"\0a\0\""sv, "UTF-16 without a byte order mark"},
        {"\xFF\xFE\0\0z\0\0\0"sv, "encoding is UTF-32"},
        {"a\0\0\0b\0\0\0"sv, "encoding is UTF-32"},
        {"\xFF\xFE\n\0a\0\x3E\xD8z\0"sv, "main:2:2: error: invalid UTF-16: half of a surrogate"},
        {"\xFF\xFEz\0z"sv, "main:1:2: error: invalid UTF-16: the file ends"},
        {"\"a\0b\""sv, "main:1:3: error: a NUL byte"},
        {"1 // \0"sv, "main:1:6: error: a NUL byte"},
    });
}

TEST_CASE("source: is copied only when it has to change") {
    const std::string clean = repeated("line é\n", 10'000);
    CHECK(Source("main", clean).text().data() == clean.data());
    const std::string ascii = repeated("a", 16'383);
    const std::string crlf_across_blocks = ascii + "\r\n";
    CHECK(Source("main", crlf_across_blocks).text() == ascii + "\n");
}

TEST_CASE("grammar: long chains are flat") {
    CHECK(height("a" + repeated(" ++ a", 10'000)) == "3");
    CHECK(height("a" + repeated(" >> a", 10'000)) == "3");
    CHECK(height("a" + repeated(".b c", 10'000)) == "3");
    CHECK(height(repeated("a,", 10'000)) == "2");
    CHECK(height(repeated("if a b else ", 10'000) + "c") == "2");
}

TEST_CASE("grammar: nesting stops at the limit") {
    const std::initializer_list<Case> forms = {
        {"[", "]"},        {"\"${", "}\""}, {"-", ""},         {"a^", ""},     {"a->", ""},
        {"a=", ""},        {"a:", ""},      {"let ", " in a"}, {"a<<", ""},    {"if a ", ""},
        {"let a in ", ""}, {"...", ""},     {"f(", ")"},       {"\"$<", ">\""}};
    for (const Case& form : forms) {
        const auto nest = [&](int depth) {
            return height(repeated(form.source, depth) + " a" + repeated(form.wanted, depth));
        };
        CAPTURE(std::string(form.source));
        CHECK(nest(sennit::grammar::max_nesting).find("error") == std::string::npos);
        CHECK(nest(sennit::grammar::max_nesting + 1).find("limit of 256") != std::string::npos);
    }
}

TEST_CASE("grammar: the other dialects nest to the limit, and their long programs are flat") {
    const auto check_limit = [](std::string_view dialect, Case form) {
        const auto nest = [&](int depth) {
            return height(repeated(form.source, depth) + "1" + repeated(form.wanted, depth),
                          dialect);
        };
        CHECK(nest(sennit::grammar::max_nesting).find("error") == std::string::npos);
        CHECK(nest(sennit::grammar::max_nesting + 1).find("limit of 256") != std::string::npos);
    };
    check_limit("aya", {"[", "]"});
    check_limit("aya", {"a.[", "]"});
    check_limit("dada", {"(", ")"});
    check_limit("dada", {"\"{", "}\""});

    const auto check_flat = [](std::string_view dialect, Case form) {
        const auto run = [&](int count) {
            return height(repeated(form.source, count) + "a " + repeated(form.wanted, count),
                          dialect);
        };
        CHECK(run(1000).find("error") == std::string::npos);
        CHECK(run(1000) == run(10));
    };
    check_flat("aya", {"", "1 + "});
    check_flat("aya", {"1 ", "+ "});
    check_flat("aya", {"", ":a; \"$a\" "});
    check_flat("dada", {"let a = 1\n", "+ 1"});
    check_flat("fol", {"var a: str = ''; assert(a, a);", ""});
}

TEST_CASE("grammar: the SIMD and portable scanners agree") {
    using namespace sennit::grammar::peg;
    std::mt19937 random(1);
    for (int round = 0; round < 2000; ++round) {
        std::string bytes(random() % 100, ' ');
        for (char& byte : bytes) byte = static_cast<char>(random());
        const char* start = bytes.data() + std::min<std::size_t>(random() % 16, bytes.size());
        const char* end = bytes.data() + bytes.size();
        const auto wanted = static_cast<std::ptrdiff_t>(
            std::min(bytes.find_first_of("\"$\n", start - bytes.data()), bytes.size()));
        REQUIRE(find_stop<'"', '$', '\n'>(start, end) - bytes.data() == wanted);
        REQUIRE(find_stop_portably<'"', '$', '\n'>(start, end) - bytes.data() == wanted);
    }
}

TEST_CASE("dialects: are found by name and by extension") {
    using namespace sennit::grammar;
    CHECK(dialect_named("jinja") == nullptr);
    CHECK(&dialect_for_path("site/PAGE.html.SNT") == dialect_named("template"));
    CHECK(&dialect_for_path("a.snt/b") == dialects().data());
    CHECK(dialects().front().name == "curv"sv);
}
