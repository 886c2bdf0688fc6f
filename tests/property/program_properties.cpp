// Two ways of running one random program give the same text, or the same error.
#include <fmt/format.h>

#include <string>

#include "sennit/compiler.hpp"
#include "tests/property/random_programs.hpp"
#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

// The types are Number, Boolean, Text, List, Record, Generator and Any.
const Grammar expressions = {
    .types =
        {
            {'N',
             {{"1", "n", "0", "2", "3", "0.5", "(-1)", "1e21", "(-0)"},
              {"(%N + %N)",
               "(%N - %N)",
               "(%N * %N)",
               "(%N / %N)",
               "(%N ^ %N)",
               "(mod [%N, %N])",
               "(mod [%N, 3])",
               "(-%N)",
               "(count %T)",
               "(sum %L)",
               "(%R.a)",
               "(%L.[%N])",
               "(floor %N)",
               "(min [%N, %N])",
               "(max [%A, %N])",
               "(sum [%G])",
               "(reduce [%N, [n, k] -> %N - k] %L)",
               "(find %T %T)",
               "(ucode (%T.[0]))",
               "(bit %B)",
               "(%R.c ?? %N)",
               "(%L.[%N] ?? %N)",
               "(%A.a.b ?? gone.[%N] ?? %N)",
               "([%L].[%N, %N] ?? %N)"}}},
            {'B', {{"true", "false"}, {"(%N < %N)",         "(%N >= %N)",
                                       "(%N > 1)",          "(%N <= 2)",
                                       "(%A == 2)",         R"((%A != "a"))",
                                       "(%A == [])",        "(contains [%A, %N])",
                                       "(%A == %A)",        "(%B && %B)",
                                       "(%B || %B)",        "(!%B)",
                                       "(not %B)",          "(is_string %A)",
                                       "(defined (%R.b))",  "(is_num %A)",
                                       "(is_list %A)",      "(is_record %A)",
                                       "(%T != %T)",        "(starts_with %T %T)",
                                       "(ends_with %T %T)", R"((defined (%R."${%T}")))"}}},
            {'T',
             {{R"("a")", "t", R"(```<"$t```)", R"("")", R"("<é>")", R"("'"_$_")"},
              {R"("<${%G}>")",
               R"("$(%A)${%G}")",
               "(%T ++ %T)",
               "(repr %A)",
               "(join %T %L)",
               "(upper %T)",
               "(to_json %A)",
               "(strcat [%G])",
               "(raw %T)",
               "(string %A)",
               R"("$[65 + count %L]")",
               R"x("$([%N, %A])")x",
               R"((format "5.1f" %N))",
               R"((format ">3" %A))",
               R"((format "+08.2f" %A))",
               R"((format "x" %N))",
               R"((join "; " [%G]))",
               "(concat [%T, %T])",
               "(%T.[%N ..< %N])",
               "(%T.[%N .. %N])",
               "(let k = %A in k.[%N ..< count k])",
               "(do local [k, t] = split %T %T in t ++ k)",
               "(do local t = %T; t ! (t -> %T) in t)",
               "(pad_right %N %T)",
               "(escape_html %T)",
               "(indent 2 %T)",
               R"((strcat (map lower (split "a" %T))))",
               "(do local t = %T; t := t ++ %T in t)"}}},
            {'L',
             {{"[1, 2]", "l", "[]", "(0..2)"},
              {"[%N, %N]", "(%L ++ %L)", "(%L * %N)", "(reverse %L)", "(ucode %T)",
               "(map (n -> %N) %L)", "[for (n in %L) if (%B) %N]", "(0..<count %T)",
               "(%L.[%N ..< %N])", "(filter (n -> %B) %L)", "(map floor %L)", "(indices %L)",
               "[...%A, %N]", "(sort_by (n -> %N) %L)", "(sort_by (t -> %A) %A)",
               "(map count [%G])", "(do local l = %L; l.[0] := %N in l)"}}},
            {'R',
             {{"{a: 1}", "{a: n, b: t}"},
              {"{a: %N, b: %A}", "{...%R, b: %A}", "{a = %N; b = a}", "{b: %A, a: %N}",
               R"({a: 1, "${%T}": %A})", "{...%A, a: %N}", "{a: 2, %G}",
               "{a: %N, b: 1, a: %N, if (%B) c: %A}",
               "(do local k = %R; k.a := %N; k.b := k.b ++ %T in k)"}}},
            {'G',
             {{"%A"},
              {"%A", "(%G, %G)", "for (n in %L) %G", "(if (%B) %G)", "...%L",
               "for (n in 1..3 until %B) %G", "for ([n, k] in enumerate %A) (k, %G)",
               "for (t in split %T %T) %G", "for (t in lines %A) %G", "for (n in indices %A) %G",
               "for ([k, n] in [...%A]) (k, %G)", "for (n in map (n -> %N) %L) %G",
               "(local t = %T; %G)", "[%G]"}}},
            {'A', {{"%N", "%T", "%L", "%R", "%B", "#s", "nl"}, {"%N", "%T", "%L", "%R", "%B"}}},
        },
    .value_types = "NBTLRA",
    .wrappers = {"(if (%B) %% else %%)", "(let k = %% in k)", "((n -> %%) %N)",
                 "(let f [t, l] = %% in f [%T, %L])", "(do local n = %N; n := %N in %%)",
                 "(match [0 -> %%, [_, _] -> %%, _ -> %%] %A)", "([%%, %%].[bit %B])",
                 "({k: %%}.k)", "(gone ?? %%)", "({k: %%}.k ?? %%)",
                 "(match [{b, a: n} -> %%, {a: n} -> %%] %R)",
                 "(let f ({a: n, b = 0}) = %% in f %R)",
                 "(let f n = if (n < 1) %% else f (n - 1) in f 2)"},
    .slip_rarity = 80,
};

std::string phrase(char type, int depth) {
    return expressions.phrase(type, depth);
}

std::string script(const std::string& body) {
    std::string source = R"(let n = 2; t = string "x&y"; l = [3, 4] in )" + body;
    RC_LOG() << source << '\n';
    return source;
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

TEST_CASE("a section equals the literal that it stands for") {
    check_property(300, [] {
        const std::string list = phrase('L', 2);
        const std::string first = phrase('B', 2);
        const std::string second = phrase('B', 2);
        const std::string body = "<${" + phrase('G', 2) + "}>";
        const std::string separator = one_of<std::string>({", ", "$t", ""});
        const std::string sections = fmt::format(
            "${{let n = 2; t = string \"x&y\"; l = [3, 4]}}\n"
            "${{let row n =}}{3}${{end}}\n"
            "[${{for (n in {0}) if ({1})}}{3}${{else if ({2})}}${{row n}}${{between}}{4}${{end}}]",
            list, first, second, body, separator);
        const std::string literal = script(fmt::format(
            R"("[${{join "{4}" [for (n in {0}) if ({1}) "{3}" else if ({2}) "{3}"]}}]")", list,
            first, second, body, separator));
        CompileOptions options;
        options.escape = one_of<std::string>({"none", "html"});
        const std::string expected = outcome(compile(literal, options));
        RC_PRE(expected.starts_with("text: "));
        options.dialect = "template";
        for (const Result<Program>& program : compiled_each_way(sections, options))
            RC_ASSERT(outcome(program) == expected);
    });
}

TEST_CASE("optimisations and fast paths change no result or error") {
    check_property(1000, [] {
        require_same_each_way(script(phrase(one_of({'T', 'N', 'L', 'A'}), 4)));
    });
}

TEST_CASE("source and its saved bytecode agree") {
    check_property(300, [] {
        const Result<Program> program = compile(script(phrase('T', 4)), any_escape_mode());
        const std::string from_source = outcome(program);
        RC_ASSERT(outcome(Program::load(std::string(program->bytecode()))) == from_source);
    });
}

}  // namespace
}  // namespace sennit::testing
