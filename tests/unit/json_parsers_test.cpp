// The parser that stands in for simdjson accepts and refuses the same documents.
#include "tests/support/json_parsers.hpp"

#include <doctest/doctest.h>

#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

TEST_CASE("both JSON parsers read each kind of value") {
    Vm vm(compiled("0"));
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"[ ]", "[]"},
        {"{\r\n\t}\n", "{}"},
        {"[true,false , null]", "[#true,#false,#null]"},
        {"[0, -0.5, 1E+2, 1e-400, 0.50000000000000000000]", "[0,-0.5,100,0,0.5]"},
        {"[9007199254740992, -9007199254740993]", R"([9007199254740992,"-9007199254740993"])"},
        {R"(["\u00e9\ud83D\uDE00\/\\", "é"])", R"(["é😀/\","é"])"},
        {R"(["\b\f\r\u0000"])", rendered("repr [char [8, 12, 13, #nul]]")},
        {R"({"a": 1, "b": {"c": []}, "\u0061": 2})", "{a:2,b:{c:[]}}"},
        {repeated("[", 256) + repeated("]", 256), repeated("[", 256) + repeated("]", 256)},
    };
    for (const auto& each : cases) {
        INFO(each.first);
        CHECK(plain_reading(vm, each.first).value_or("refused") == each.second);
        CHECK(usual_reading(vm, each.first).value_or("refused") == each.second);
    }
}

TEST_CASE("both JSON parsers refuse what is malformed") {
    Vm vm(compiled("0"));
    for (const std::string& inside :
         std::vector<std::string>{"1,",
                                  ",",
                                  "1 2",
                                  "01",
                                  "1.",
                                  ".5",
                                  "+1",
                                  "-",
                                  "1e",
                                  "0x1",
                                  "inf",
                                  "1e400",
                                  "tru",
                                  "nulls",
                                  "]",
                                  "[",
                                  "{",
                                  R"({"a"})",
                                  R"({"a":})",
                                  R"({"a":1,})",
                                  "{a:1}",
                                  "\"",
                                  R"("\")",
                                  "\"\t\"",
                                  "\"\xC3\"",
                                  R"("\x")",
                                  R"("\u12")",
                                  R"("\u+123")",
                                  R"("\ud83d")",
                                  R"("\ude00\ude00")",
                                  R"("\ud83d\u0041")",
                                  R"({"\q": 1})",
                                  "\f",
                                  repeated("[", 256) + repeated("]", 256)}) {
        INFO(inside);
        CHECK(!plain_reading(vm, "[" + inside + "]"));
        CHECK(!usual_reading(vm, "[" + inside + "]"));
    }
}

}  // namespace
}  // namespace sennit::testing
