// Programs that assign, alias and capture. Values are moved and grown in place wherever the
// compiler believes that nobody else can see them, and a wrong belief shows here as a changed
// result.
#include "tests/property/random_programs.hpp"

namespace sennit::testing {
namespace {

// Every program has the same few variables, and inner ones hide them, so any phrase may read any:
// the Number n, the Texts s and t, the Lists of numbers v and w, the list of lists (Grid) g, the
// Record r, the Map m and the Function f. The other types are Boolean, Statement and generator (Y).
// The long constants pass the sizes at which the VM changes its way.
const Grammar mutations = {
    .types =
        {
            {'N',
             {{"n", "1", "2", "(r.n)", "(count v)", "(count s)"},
              {"(%N + %N)", "(mod [%N * %N, 7])", "(count %L)", "(count %T)", "(sum %L)", "(%R.n)",
               "(sum (map (n -> %N) %L))", "(max [%N, %N])", "(reduce [%N, [n, k] -> k + %N] %L)",
               "(count (filter (n -> %B) %L))", "(count (fields %M))",
               "(sum [for (n in %L) %N])"}}},
            {'B',
             {{"(n < 2)", "(s == t)", "(v != w)", "(count v > 3)", "true"},
              {"(%N < %N)", "(%N >= %N)", "(%T == %T)", "(%L != %L)", "(%R == %R)", "(%B && %B)",
               "(%B || %B)", "(!%B)", "(not %B)", R"((defined (%M."${%T}")))",
               "(contains [%L, %N])", "(starts_with %T %T)", "(is_list %A)"}}},
            {'T',
             {{"s", "s", "t", "(r.s)", R"("a")", R"("")", R"("x, <y>, é")", R"("b${n}")",
               R"("0123456789, 0123456789, 0123456789abc")"},
              {R"("$s${%T}")",
               R"("${%T}-${%Y}")",
               R"x("$(%A)")x",
               "(%T ++ %T)",
               "(s ++ %T ++ %T)",
               "(upper %T)",
               "(reverse %T)",
               "[...%T, ...%T]",
               "(strcat [%T, %Y])",
               "(%R.s)",
               "(concat [%T, %T])",
               "(join %T %L)",
               R"((join ", " (map (n -> %T) %L)))",
               R"((join "" [%Y]))",
               R"((join "$nl" (map (t -> %T) (split ", " %T))))",
               R"((join "," (filter (t -> %B) (lines %T))))",
               "(pad_left 4 %T)",
               "(trim %T)",
               R"((replace ["a", %T] %T))",
               "((t -> t.[min [1, count t] ..< count t]) %T)",
               R"((reduce ["", [s, t] -> "$s${%T}"] [%T, %T, %T]))",
               R"((let go s n = if (n > 2) s else go "$s${%T}" (n + 1) in go %T 0))"}}},
            {'L',
             {{"v", "v", "w", "(r.l)", "(g.[0])", "[1, 2]", "[]", "(1..3)", "[for (i in 1..18) i]"},
              {"[%N, %N]",
               "[...%L, %N]",
               "[...v, %N, %N]",
               "[%N, ...%L]",
               "(%L ++ %L)",
               "(v ++ [%N])",
               "(v ++ %L ++ %L)",
               "(concat [%L, %L])",
               "(concat [v, [%N]])",
               "(reverse %L)",
               "(%R.l)",
               "(map (n -> %N) %L)",
               "(filter (n -> %B) %L)",
               "(sort_by (n -> %N) %L)",
               "(f %L)",
               "[for (n in %L) if (%B) %N]",
               "(map (h -> h 0) [for (n in %L) _ -> %N])",
               "(reduce [%L, [v, w] -> %L] %G)",
               "((v -> v.[min [1, count v] ..< count v]) %L)",
               "(map count (filter (w -> %B) %G))",
               "(let go [v, n] = if (n > 2) v else go [%L, n + 1] in go [%L, 0])"}}},
            {'G',
             {{"g", "[v, w]"}, {"[%L, %L]", "[...%G, %L]", "(map (w -> %L) %G)", "(map f %G)"}}},
            {'R',
             {{"r", "{l: v, n: n, s: s}"},
              {"{s: %T, l: %L, n: %N}", "{l: [...r.l, %N], n: %N, s: r.s ++ %T}",
               "{n: %N, s: %T, l: r.l ++ %L ++ %L}", "{...%R, l: %L}", "{...r, n: %N, s: %T}",
               "(merge [%R, {s: %T}])", "(merge [r, {l: %L}])", "(amend #l %L %R)",
               "{n: 0, ...%R}"}}},
            {'M',
             {{"m", "{}", "{a: v}"},
              {R"({...%M, "${%T}": %L})", R"({...m, "k$n": %L})", "{...%M, ...%M}",
               "(merge [%M, %M])", R"({for (n in %L) "k$n": %L})", "{...%M, if (%B) a: %L}",
               R"((reduce [{}, merge] [for (n in %L) {"k$n": %L}]))"}}},
            {'F', {{"f", "(v -> [...v, n])"}, {"(v -> %L)", "(w -> %L)", "(compose [%F, %F])"}}},
            {'A', {{"%N", "%T", "%L", "%R", "%M", "%G", "%B"}, {"%N", "%T", "%L", "%R", "%M"}}},
            {'Y',
             {{"%T", "%N"},
              {"(%Y, %Y)", "(for (n in %L) %Y)", "(if (%B) %Y)", "...%L", "%A",
               "(for ([n, t] in enumerate (split \", \" %T)) %Y)",
               "(for ([k, w] in [...%M]) (k, %Y))", "(for (t in lines %T) %Y)",
               "(for (n in filter (n -> %B) %L until %B) %Y)", "(local s = %T; s; s := %T; %Y)",
               "(local v = v; %Y; v := %L; %Y)"}}},
            {'S',
             {{"(s := %T)", "(v := %L)", "(w := v)", "(t := s)", "(r.l := v)", "(v := r.l)",
               R"((s := "$s${upper s}"))", "(v := [...v, count v])"},
              {"(n := %N)",
               "(s := %T)",
               "(t := %T)",
               "(v := %L)",
               "(w := %L)",
               "(g := %G)",
               "(r := %R)",
               "(m := %M)",
               "(f := %F)",
               R"((s := "$s${%T}"))",
               "(s := s ++ %T)",
               R"((s := s ++ "${%Y}"))",
               "(s := s ++ %T ++ %T)",
               "(v := [...v, %N])",
               "(v := v ++ %L)",
               "(v := concat [v, %L])",
               "(r.l := %L)",
               "(r.l := r.l ++ %L)",
               "(r.l := [...r.l, %N])",
               R"((r.s := "${r.s}${%T}"))",
               "(r.n := r.n + %N)",
               "(r.l := f (r.l))",
               "(r.l := if (%B) [...r.l, %N] else %L)",
               "(g.[0] := g.[0] ++ %L)",
               "(g.[mod [n, 2]] := [...g.[mod [n, 2]], %N])",
               "(g.[[1, 0]] := [%L, %L])",
               "(if (v != []) v.[0] := %N)",
               "(if (g.[1] != []) g.[1].[0] := %N)",
               R"((m := {...m, "$s": %L}))",
               R"((if (defined (m."$t")) m."$t" := [...m."$t", %N] else m := {...m, "$t": %L}))",
               R"((m := {...m, "$t": if (defined (m."$t")) [...m."$t", %N] else %L}))",
               R"((for (k in [#a, [#a], 0]) if (defined (m.a)) m := {...m, "$k": [...m.[k], %N]}))",
               "([v, w] := [%L, %L])",
               "([s, r.s] := [%T, %T])",
               "(v ! %F)",
               "(r.l ! %F)",
               "(print %A)",
               "(%S; %S)",
               "(%S; %S; %S)",
               "(if (%B) %S)",
               "(if (%B) %S else %S)",
               "(for (_ in 1..2) %S)",
               "(for (k in [n, 1] until %B) %S)",
               "(for (w in [v, r.l]) %S)",
               "(local i = 0; while (i < 2 && %B) (%S; i := i + 1))",
               "(local w = v; %S; print w)",
               "(local h _ = %A; %S; print (h 0))",
               "(local [s, v] = [%T, %L]; %S; print [s, v])"}}},
        },
    .value_types = "NBTLGRMA",
    .wrappers = {"(if (%B) %% else %%)", "(let k = %% in k)", "(let {k = %%} = {} in k)",
                 "(let h {k = %%} = k in h {})", "((v -> %%) %L)", "(let h s v = %% in h %T %L)",
                 "(let h [s, w] = %% in [h [%T, %L], h [t, v]].[0])", "((({l: v, n, s}) -> %%) %R)",
                 "(do print %A in %%)", "(%% :: (k -> %B || true))",
                 "(do local v = v; local s = s; v := %L; s := %T in %%)",
                 "(match [[n] -> %%, w :: (v -> %B) -> %%, _ -> %%] %L)",
                 "(let h k = if (k > 0) h (k - 1) else %% in h 2)"},
    .slip_rarity = 150,
};

constexpr std::string_view variables = R"(local n = 1; local s = "a${n}"; local t = "<b>"; )"
                                       "local v = [for (i in 1..3) i]; local w = v; "
                                       "local g = [v, [7]]; local r = {l: w, n: 2, s: s}; "
                                       "local m = {}; local f = v -> [...v, n]; ";

TEST_CASE(
    "optimisations and fast paths change nothing in programs that assign, alias and capture") {
    check_property(1500, [] {
        const std::string body =
            "do " + std::string(variables) + mutations.expand("%S; %S; %S", 'S', 3) + " in " +
            mutations.expand(R"x("$([n, v, w, g, r, m]) $s $t ${%Y}")x", 'T', 2);
        // At the top level, functions reach variables as globals, and within one, by closures.
        require_same_each_way(below(2) == 0 ? body : "map (_ -> " + body + ") [0]");
    });
}

}  // namespace
}  // namespace sennit::testing
