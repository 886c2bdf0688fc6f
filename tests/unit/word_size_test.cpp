// A script's counts go up to 2^53 on every machine. Each here is a little over 2^32, so that one
// which lost its high bits would seem small.
#include <doctest/doctest.h>

#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

std::string with_large_n(std::string_view phrase) {
    return "let n = 2^32 + 2 in " + std::string(phrase);
}

TEST_CASE("text or a list of over 2^32 parts stops at the memory limit") {
    Limits limits;
    limits.max_memory = 16 << 20;
    for (const char* phrase : {
             R"(repeat n "a")",
             R"("${repeat n "a"}")",
             R"(repeat 65536 (repeat 65536 "a"))",
             R"(pad_left n "a")",
             R"("${pad_right n "a"}")",
             R"(indent n "a")",
             R"(format "$n" "a")",
             R"(format "é<2147483650" "a")",
             R"(format ".${n}f" 1)",
             R"(format "0$n," 1)",
             R"([0] ++ (0 ..< n))",
             R"(concat [[0], 0 ..< n])",
             R"(sort (0 ..< n))",
             R"(enumerate (0 ..< n))",
             R"(chunks 1 (0 ..< n))",
             R"(transpose [0 ..< n])",
             R"(idmatrix n)",
             R"(-(0 ..< n))",
             R"((0.1 .. n).[0 ..< n])",
             R"(do local a = 0 ..< n; a.[0] := 1 in a.[0])",
         }) {
        const Error error = error_of("count (" + with_large_n(phrase) + ")", limits);
        INFO(std::string(phrase), ": ", error.message);
        CHECK(error.message.find("memory limit") != std::string::npos);
    }
}

TEST_CASE("a position or a width of over 2^32 keeps its value") {
    const auto gives = [](std::string_view phrase) { return rendered(with_large_n(phrase)); };
    CHECK(gives("count (0 ..< n)") == "4294967298");
    CHECK(gives("(0 .. n).[n]") == "4294967298");
    CHECK(gives("count ((0 .. n).[1 .. n])") == "4294967298");
    CHECK(gives(R"(format ".$n" "abcd")") == "abcd");
    CHECK(gives(R"(wrap n "ab cd ef")") == "ab cd ef");
    CHECK(gives("chunks n [1, 2, 3]") == "[[1,2,3]]");
    for (const char* phrase :
         {"[1, 2, 3].[n]", R"("abc".[n])", R"("àbc".[n])", R"("abcd".[n ..< 4 by -1])"}) {
        const Error error = error_of(with_large_n(phrase));
        INFO(std::string(phrase), ": ", error.message);
        CHECK(error.message.find("out of range") != std::string::npos);
    }
}

}  // namespace
}  // namespace sennit::testing
