// The operations and built-ins on values that are very deep, or far larger than they look.
#include <doctest/doctest.h>

#include <string>

#include "sennit/compiler.hpp"
#include "tests/support/small_stack.hpp"

namespace sennit {
namespace {

std::string run_on_small_stack(const std::string& source, const Limits& limits) {
    std::string outcome;
    testing::on_small_stack([&] {
        Vm vm(compile(source).value(), limits);
        const auto text = vm.render();
        outcome = text ? std::string(*text) : text.error().message;
    });
    return outcome;
}

TEST_CASE("values a million deep need no native stack" * doctest::skip(testing::is_sanitized)) {
    const std::string source = R"(
        let nest f x = do local t = x; for (_ in 1..1e6) t := f t in t;
            list = nest (t -> [t]) 0;
            record = nest (t -> {call: t}) id;
        in [list == list * 1, count (repr list), count (to_json list), [0].[list] == list,
            amend list (list + 7) [0], list.[tpath [for (_ in 1..1e6) 0]], count (repr record),
            is_func record])";
    CHECK(run_on_small_stack(source, {}) == "[#true,2000001,2000001,#true,[7],0,7000013,#true]");
}

TEST_CASE("work on a doubled structure or a huge range stops at the step limit") {
    const std::string prelude = R"(
        let doubled x = do local t = x; for (_ in 1..60) t := [t, t] in t;
            a = doubled 0; b = doubled 0; huge = 1..1e15;
        in )";
    Limits limits;
    limits.max_steps = 100'000;
    for (const char* work : {"a == b",
                             "a + 1",
                             "repr a",
                             "to_json a",
                             "to_yaml a",
                             "unique [a]",
                             "[0].[a]",
                             "amend a b [0]",
                             "dot [a, [1, 1]]",
                             "contains [[a], b]",
                             "sum huge",
                             "mag huge",
                             "contains [huge, 0]",
                             "strcat huge",
                             "join \"\" huge",
                             "repr huge",
                             "to_json huge",
                             "tpath huge",
                             "repeat 1e7 \"a\"",
                             "pad_left 1e7 \"a\"",
                             "format \"9999999\" 1"}) {
        CAPTURE(std::string(work));
        CHECK(run_on_small_stack(prelude + work, limits).find("step limit") != std::string::npos);
    }
}

TEST_CASE("loops that update one value in place take a linear number of steps") {
    Limits limits;
    limits.max_steps = 2'000'000;
    for (const char* update : {"s := s ++ \"é\"", "s.[i] := #\"b\"", "s.[i] := #\"é\"",
                               "(s.[i] := #\"é\"; s := s ++ \"x\")", "s := s ++ [i]"}) {
        CAPTURE(std::string(update));
        const std::string source =
            std::string("do local s = repeat 5e4 \"a\"; for (i in 0..<5e4) ") + update +
            " in count s >= 5e4";
        CHECK(run_on_small_stack(source, limits) == "true");
    }
}

}  // namespace
}  // namespace sennit
