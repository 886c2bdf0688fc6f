// What sections, defaults and templates with arguments compile to.
#include <doctest/doctest.h>

#include <map>

#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

Program template_of(std::string_view source, std::string row = "<$x>", const char* escape = "") {
    CompileOptions options;
    options.path = "main.snt";
    options.strip = true;
    options.escape = escape;
    options.resolver = [row = std::move(row)](const std::string& /*path*/) { return row; };
    return compiled(source, options);
}

std::map<std::string, bool> required_by_name(const Program& program) {
    std::map<std::string, bool> inputs;
    for (const InputInfo& input : program.inputs()) inputs[input.name] = input.required;
    return inputs;
}

TEST_CASE("a section compiles to the same instructions as the literal") {
    for (const auto& [section, literal] :
         std::initializer_list<std::pair<const char*, const char*>>{
             {"<ul>\n  ${for (x in xs) if (x.on)}\n  <li>${x.name}</li>\n  ${end}\n</ul>\n",
              "<ul>\n${for (x in xs) if (x.on) \"  <li>${x.name}</li>$nl\"}</ul>\n"},
             {"${if (a)}\n$a\n${else if (b)}\n$b\n${else}\nc\n${end}\n.",
              R"(${if (a) "$a$nl" else if (b) "$b$nl" else "c$nl"}.)"},
             {"${let li x =}<li>$x</li>${end}\n(${li a}${li b})",
              R"x((${let li x = "<li>$x</li>" in "${li a}${li b}"}))x"},
             {"(${upper <<}a $x${end})", R"((${upper << "a $x"}))"},
         }) {
        for (const char* escape : {"none", "html"}) {
            CHECK(disassemble(template_of(section, "", escape)) ==
                  disassemble(template_of(literal, "", escape)));
        }
    }
}

TEST_CASE("separators, defaults and templates with arguments stream") {
    for (const char* source : {
             "${for (i in 1..n)}\n$i${between},\n${end}\n",
             "${for (i in 1..n) if (i < 0)}-${else if (i > 0)}$i${between}, ${end}",
             R"(${page.body ?? "${for (i in 1..n) i}"})",
             R"(${file "row.snt" {x: n}})",
             R"(${file "row.snt" (id {x: n})})",
         }) {
        INFO(std::string(source));
        Vm vm(template_of(source, "${for (i in 1..x)}$i ${end}"), {.max_memory = 1 << 20});
        std::size_t size = 0;
        CHECK(vm.set("n", 400'000).render([&size](std::string_view text) {
            size += text.size();
            return true;
        }));
        CHECK(size > 2'000'000);
    }
}

TEST_CASE("written-out arguments are passed in registers") {
    const std::string code = disassemble(template_of(R"(${for (x in xs) file "row.snt" {x: x}})"));
    CHECK(code.find("call_function") != std::string::npos);
    CHECK(code.find("make_") == std::string::npos);
}

TEST_CASE("a template is compiled once, however it is used") {
    const std::string text = repeated("Text too long for the file to share. ", 100);
    const Program program = template_of(
        R"(${file "row.snt" {x: 1}}${file "row.snt" {x: 2}}${file "row.snt" r}${file "row.snt"})",
        text + "$x");
    const std::string_view bytes = program.bytecode();
    CHECK(bytes.find(text) != std::string_view::npos);
    CHECK(bytes.find(text) == bytes.rfind(text));
}

TEST_CASE("a template's uses decide which of its names are the program's inputs") {
    using Inputs = std::map<std::string, bool>;
    const auto inputs = [](std::string_view source) {
        return required_by_name(template_of(source, "$x$y"));
    };
    CHECK(inputs(R"(${file "row.snt" {x: 1}})") == Inputs{{"y", true}});
    CHECK(inputs(R"(${file "row.snt" {x: 1, y: 1}}${file "row.snt" {y: 1}})") ==
          Inputs{{"x", true}});
    CHECK(inputs(R"(${file "row.snt" r})") == Inputs{{"r", true}, {"x", false}, {"y", false}});
    CHECK(inputs(R"(${file "row.snt" r}${file "row.snt" {y: 1}})") ==
          Inputs{{"r", true}, {"x", true}, {"y", false}});
    CHECK(inputs(R"($x${file "row.snt" {x: 1, y: 1}})") == Inputs{{"x", true}});
    CHECK(inputs("${a.b ?? c ?? d}") == Inputs{{"a", false}, {"c", false}, {"d", true}});
}

}  // namespace
}  // namespace sennit::testing
