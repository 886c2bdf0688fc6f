// Two ways of running one random program give the same text, or the same error.
#include <fmt/format.h>

#include <string>

#include "sennit/compiler.hpp"
#include "tests/property/properties.hpp"
#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

// Expands a grammar in which each capital letter after `%` is a type: Number, Boolean, Text, List,
// Record, Generator or Any. Typed programs mostly succeed, and a few slips make the rest fail.
std::string phrase(char type, int depth);

std::string_view leaf(char type) {
    using Forms = std::initializer_list<std::string_view>;
    switch (type) {
        case 'N': return one_of(Forms{"1", "n", "0", "2", "3", "0.5", "(-1)", "1e21", "(-0)"});
        case 'B': return one_of(Forms{"true", "false"});
        case 'T': return one_of(Forms{R"("a")", "t", R"("")", R"("<é>")", R"("'"_$_")"});
        case 'L': return one_of(Forms{"[1, 2]", "l", "[]", "(0..2)"});
        case 'R': return one_of(Forms{"{a: 1}", "{a: n, b: t}"});
        default: return one_of(Forms{"%N", "%T", "%L", "%R", "%B", "#s", "nl"});
    }
}

std::string_view branch(char type) {
    using Forms = std::initializer_list<std::string_view>;
    if (type != 'G' && below(3) == 2) {
        return one_of(Forms{"(if (%B) %% else %%)", "(let k = %% in k)", "((n -> %%) %N)",
                            "(let f [t, l] = %% in f [%T, %L])", "(do local n = %N; n := %N in %%)",
                            "(match [0 -> %%, [_, _] -> %%, _ -> %%] %A)", "([%%, %%].[bit %B])",
                            "({k: %%}.k)", "(let f n = if (n < 1) %% else f (n - 1) in f 2)"});
    }
    switch (type) {
        case 'N':
            return one_of(Forms{"(%N + %N)", "(%N - %N)", "(%N * %N)", "(%N / %N)", "(%N ^ %N)",
                                "(mod [%N, %N])", "(-%N)", "(count %T)", "(sum %L)", "(%R.a)",
                                "(%L.[%N])", "(floor %N)"});
        case 'B':
            return one_of(Forms{"(%N < %N)", "(%N >= %N)", "(%A == %A)", "(%B && %B)", "(%B || %B)",
                                "(!%B)", "(is_string %A)", "(defined (%R.b))"});
        case 'T':
            return one_of(Forms{R"("<${%G}>")", R"("$(%A)${%G}")", "(%T ++ %T)", "(repr %A)",
                                "(join %T %L)", "(upper %T)", "(to_json %A)", "(strcat [%G])",
                                "(raw %T)", "(string %A)", R"("$[65 + count %L]")",
                                "(do local t = %T; t := t ++ %T in t)"});
        case 'L':
            return one_of(Forms{"[%N, %N]", "(%L ++ %L)", "(%L * %N)", "(reverse %L)", "(ucode %T)",
                                "(map (n -> %N) %L)", "[for (n in %L) if (%B) %N]",
                                "(0..<count %T)", "(do local l = %L; l.[0] := %N in l)"});
        case 'R': return one_of(Forms{"{a: %N, b: %A}", "{...%R, b: %A}", "{a = %N; b = a}"});
        case 'G':
            return one_of(Forms{"%A", "(%G, %G)", "for (n in %L) %G", "(if (%B) %G)", "...%L",
                                "for (n in 1..3 until %B) %G", "(local t = %T; %G)", "[%G]"});
        default: return leaf(type);
    }
}

std::string phrase(char type, int depth) {
    if (below(80) == 79) type = 'A';
    std::string_view form = depth <= 0 || below(5) == 0 ? leaf(type) : branch(type);
    std::string text;
    for (std::size_t at = 0; (at = form.find('%')) != std::string_view::npos;) {
        text += form.substr(0, at);
        text += phrase(form[at + 1] == '%' ? type : form[at + 1], depth - 1);
        form.remove_prefix(at + 2);
    }
    return text += form;
}

std::string script(const std::string& body) {
    std::string source = R"(let n = 2; t = string "x&y"; l = [3, 4] in )" + body;
    RC_LOG() << source << '\n';
    return source;
}

CompileOptions any_options() {
    CompileOptions options;
    options.escape = one_of<std::string>({"none", "html", "none", "shell", "sql"});
    return options;
}

std::string outcome(const Result<Program>& program) {
    if (!program) RC_FAIL(program.error().to_string());
    Vm vm(*program);
    const Result<std::string_view> text = vm.render();
    return text ? "text: " + std::string(*text) : text.error().to_string();
}

TEST_CASE("a literal equals its expansion into strcat, repr and char") {
    check_property(300, [] {
        const std::string parts = phrase('G', 3);
        const std::string value = phrase('A', 3);
        const std::string codes = "for (c in " + phrase('T', 2) + ") ucode c + 1";
        const std::string literal =
            outcome(compile(script(fmt::format(R"("a${{{}}}b$({})$[{}]")", parts, value, codes))));
        const std::string expansion = outcome(compile(script(fmt::format(
            R"(concat ["a", strcat [{}], "b", repr ({}), char [{}]])", parts, value, codes))));
        // Errors differ in position.
        RC_PRE(literal.starts_with("text: ") || expansion.starts_with("text: "));
        RC_ASSERT(literal == expansion);
    });
}

TEST_CASE("folded and unfolded code agree, errors included") {
    check_property(1000, [] {
        const std::string source = script(phrase(one_of({'T', 'N', 'L', 'A'}), 4));
        const CompileOptions options = any_options();
        RC_ASSERT(outcome(compile(source, options)) == outcome(compile_unfolded(source, options)));
    });
}

TEST_CASE("source and its saved bytecode agree") {
    check_property(300, [] {
        const Result<Program> program = compile(script(phrase('T', 4)), any_options());
        const std::string from_source = outcome(program);
        RC_ASSERT(outcome(Program::load(std::string(program->bytecode()))) == from_source);
    });
}

}  // namespace
}  // namespace sennit::testing
