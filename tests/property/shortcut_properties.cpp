// Fast paths take text and numbers only up to some size, and only if the output has room. These
// programs are small, and their values fall on both sides of each such edge.
#include <fmt/format.h>

#include "tests/property/random_programs.hpp"

namespace sennit::testing {
namespace {

// The Texts s and t and the Number n are random. P is a short Pattern, and B a Boolean.
const Grammar uses = {
    .types =
        {
            {'P', {{R"(",")", R"(" ")", "nl", R"(", ")", R"("é")", R"(#",")", R"("a")"}, {}}},
            {'N', {{"n", "n", "0", "1", "31", "32", "33", "64", "65", "(count t)"}, {}}},
            {'B',
             {{"(s == t)", R"((s == "aaaaaaaaaaaaaaaaaaaa"))", "(s != [])"},
              {R"((%T == ""))", R"((%T != "a"))", "(%T == %T)", "(starts_with %T %T)",
               "(ends_with %T %T)", "(is_string %T)", "(%N <= %N)", "(%N > 32)",
               "(contains [[t, %P, %T], %T])", "(contains [[for (i in 1..n) s], %T])"}}},
            {'T',
             {{"s", "s", "t"},
              {"(upper %T)",
               "(lower %T)",
               "(trim %T)",
               "(string %T)",
               "(trim_end (capitalize %T))",
               "(snake_case %T)",
               "(wrap %N %T)",
               "(hang (mod [%N, 20]) %T)",
               "(take %N (drop (mod [%N, 5]) %T))",
               "(last (split %P %T))",
               "(to_yaml (group_by (u -> count u) (split %P %T)))",
               "(pad_left %N %T)",
               "(pad_right %N %T)",
               "(repeat %N %P)",
               "(indent (mod [%N, 20]) %T)",
               R"((replace [%P, "-"] %T))",
               "(escape_html %T)",
               "(escape_json %T)",
               "(escape_csv %T)",
               "(escape_url %T)",
               "(escape_c %T)",
               "(to_json %T)",
               "(%T ++ %T)",
               R"("${%T}${%T}")",
               R"("${find %P %T} ${count %T}")",
               "(let u = %T in u.[min [%N, count u] ..< count u])",
               "(let u = %T in u.[mod [n, 3] .. min [%N, count u - 1]])",
               "(let [a, b] = split %P %T in b ++ a)",
               R"((let [a, _, b] = split ";" "${%T};$n;${%T}" in "$b$a"))",
               R"("${for (u in split %P %T) "<${count u}$u>"}")",
               R"("${for (u in lines %T) "<${count u}$u>"}")",
               "(strcat [for (u in split %P %T) [u]])",
               "[for (c in %T) if (c != nl) c]",
               R"((do local u = %T; for (_ in 1..3) u := "$u${%T}" in u))",
               R"((if (%B) "yes" else "no"))"}}},
        },
    .value_types = "",
    .wrappers = {},
    .slip_rarity = 1,
};

// A phrase for an untrusted text, mostly of one letter.
std::string any_text() {
    const std::size_t size = one_of({0, 16, 32, 64, 128}) + below(6);
    const std::size_t rarity = one_of({2, 20, 1000});
    std::string codes;
    for (std::size_t i = 2; i < size; ++i) {
        const bool is_odd = below(rarity) == 1;
        const char32_t code =
            is_odd ? one_of<char32_t>({',', ' ', '\n', '\r', '"', '<', '?', '=', 'Z', U'é', U'語'})
                   : 'a';
        codes += fmt::format("{},", static_cast<int>(code));
    }
    return fmt::format(R"(string "$[{}]")", codes);
}

TEST_CASE("text of any size, anywhere in the output, is the same with fast paths as without") {
    check_property(1500, [] {
        // The first turn loads the constants, so that the later ones can take the fast paths.
        require_same_each_way(fmt::format(
            R"(let s = {}; t = {}; n = {} in "${{repeat {} "."}}${{for (_ in 1..3) {}}}")",
            any_text(), any_text(), below(70), below(600), uses.phrase('T', one_of({1, 2}))));
    });
}

TEST_CASE("a total of a short list is the same with fast paths as without") {
    check_property(500, [] {
        std::string items;
        for (std::size_t left = one_of({0, 1, 2, 3, 16, 17}); left != 0; --left) {
            items += below(12) == 0 ? one_of({"inf", "-inf", "[1, 2]", "null", "true"})
                                    : one_of({"0", "-0", "0.1", "-2.5", "7", "1e308"});
            items += ',';
        }
        require_same_each_way(fmt::format("let f v = {} v in [for (_ in 1..2) trunc (f [{}])]",
                                          one_of({"sum", "max", "min"}), items));
    });
}

TEST_CASE("mod by a constant is the same with fast paths as without") {
    check_property(500, [] {
        const auto near_a_power = [](int most) {
            return std::max<std::int64_t>(
                1, (std::int64_t{1} << below(most)) + static_cast<std::int64_t>(below(9)) - 4);
        };
        const std::int64_t divisor = below(2) == 0 ? near_a_power(35) : 1 + below(100'000);
        const std::int64_t multiple = near_a_power(54) / divisor * divisor;
        require_same_each_way(fmt::format(
            "[for (k in [-1, -0, 0.5, 1, {0} - 1]) mod [{1} + k, {0}], mod [-0, {0}], 2 ^ {2}]",
            divisor, multiple, below(70)));
    });
}

}  // namespace
}  // namespace sennit::testing
