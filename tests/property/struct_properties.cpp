// Leaving out the members that a program cannot see changes nothing that it does.
#include <string>

#include "tests/property/random_programs.hpp"

namespace sennit::testing {
namespace {

struct Item {
    int a;
    int b;
    int never_named;
    std::vector<Item> kids;
};
SENNIT_STRUCT(Item, a, b, never_named, kids);

// The types are Number, Item, List of items, Pair of a number and an item, and Any.
const Grammar uses_of_items = {
    .types =
        {
            {'N',
             {{"0", "1", "(i.a)"},
              {"(%I.a)",
               "(%I.b)",
               "(%I.[#b])",
               "(count %L)",
               "(%P.[0])",
               "(bit (%I == %I))",
               "(bit (%A != null))",
               "(bit (defined (%I.b)))",
               "(count (fields %I))",
               R"((%I.[symbol "never_named"]))",
               "(count [...%I])",
               "(%I.missing)",
               "(sum (map (i -> %N) %L))",
               "(sum [for ([n, i] in enumerate %L) n + %N])",
               "(sum [for (i in %L) %N])",
               "(match [{a, b} -> a, _ -> 0] %A)",
               "(do local [n, i] = %P in n + %N)",
               "(do local [i, n] = reverse %P in n + %N)",
               "(do local [n, i] = [for (k in [1, 0]) [%I, %N].[k]] in n + %N)",
               "(sum [for ([_, v] in [...{k: %P}]) v.[0]])"}}},
            {'I',
             {{"i"},
              {"(%L.[0])", "([%L].[0, 0])", "(%P.[1])", "{...%I, b: %N}", "(%L.[[0]].[0])",
               "(do local i = %I; i.a := %N in i)", "(%I :: is_record)",
               "(reduce [%I, [i, _] -> %I] %L)"}}},
            {'L',
             {{"l", "(i.kids)"},
              {"(%I.kids)", "[%I, %I]", "(%L ++ %L)", "(reverse %L)", "(filter (i -> %N >= 0) %L)",
               "(sort_by (i -> %N) %L)", "(map (i -> %I) %L)", "[for (i in %L) %I]", "[...%L, %I]",
               "(concat [%L, %L])", "(%L.[0 ..< 1])", "(map ([_, i] -> %I) (enumerate %L))"}}},
            {'P', {{"[0, i]"}, {"[%N, %I]", "((enumerate %L).[0])", "([%N] ++ [%I])"}}},
            {'A', {{"%N", "%I"}, {"%N", "%I", "%L", "%P"}}},
        },
    .value_types = "NILPA",
    .wrappers = {"(if (%N > 0) %% else %%)", "(let k = %% in k)", "((i -> %%) %I)",
                 "(let f [n, i] = %% in f %P)", "(let f l i = %% in f %L %I)", "({k: %%}.k)",
                 R"(({k: %%}.[symbol "k"]))", "(let {k} = {k: %%} in k)", "([i -> %%].[0] %I)",
                 "(let m = {f i = %%} in m.f %I)", "(do local k = %%; k := %% in k)",
                 "(do local f = i -> %%; f := i -> %% in f %I)"},
    .slip_rarity = 60,
};

std::string text_or_error(Vm& vm) {
    const auto text = vm.render();
    return text ? std::string(*text) : text.error().to_string();
}

TEST_CASE("a described struct acts as a copy of all its members does") {
    const std::vector<Item> leaves{{1, 2, 3, {}}, {1, 2, 4, {}}};
    const std::vector<Item> twigs{{5, 6, 7, leaves}, {5, 6, 8, leaves}};
    const std::vector<Item> items{{9, 10, 11, twigs}, {9, 10, 12, twigs}};
    check_property(2000, [&] {
        const std::string source =
            "let i = item; l = items in " + uses_of_items.phrase(one_of({'N', 'N', 'N', 'A'}), 3);
        RC_LOG() << source << '\n';
        const Program program = *compile(source);
        Vm described(program);
        Vm copied(program);
        described.set("item", items[1]).set("items", items);
        copied.set("item", copied.value(items[1])).set("items", copied.value(items));
        RC_ASSERT(text_or_error(described) == text_or_error(copied));
    });
}

}  // namespace
}  // namespace sennit::testing
