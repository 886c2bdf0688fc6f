// The warnings that analysis gives, and the correct programs that come nearest to them.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <map>

#include "compiler/analysis/selected_calls.hpp"
#include "compiler/pipeline.hpp"
#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

// A line for each: its position and its hint. The program must compile.
std::string warnings_of(std::string_view source, const CompileOptions& options) {
    compiler::Diagnostics diagnostics;
    const Result<Program> program = compiler::compile(source, options, diagnostics);
    if (!program) return program.error().to_string();
    std::string lines;
    for (const auto& [severity, error] : diagnostics.in_order()) {
        const Position& at = error.position;
        lines += fmt::format("{}:{}:{} {}\n", at.file, at.line, at.column, error.hint);
    }
    return lines;
}

CompileOptions template_options() {
    CompileOptions options;
    options.path = "t.snt";
    options.resolver = [](const std::string& path) -> Result<std::string> {
        const std::map<std::string, std::string> files = {
            {"row.snt", "$x${map count []}${e + 1}"},
            {"outer.snt", R"(${file "row.snt"})"},
            {"passes.snt", R"(${file "row.snt" {x: 2}})"},
            {"pair.snt", "$x$y"},
            {"id.snt", "$(id)"}};
        return files.at(path);
    };
    return options;
}

// The template gets just one warning, at that column of its first line.
void check_warns(std::string_view source, int column, std::string_view hint,
                 const char* file = "t.snt") {
    const std::string lines = warnings_of(source, template_options());
    INFO(source, " gives ", lines);
    CHECK(lines.starts_with(fmt::format("{}:1:{} ", file, column)));
    CHECK(lines.find(hint) != std::string::npos);
    CHECK(lines.find('\n') == lines.size() - 1);
}

void check_quiet(std::initializer_list<std::string_view> sources) {
    for (const std::string_view source : sources) {
        INFO(source);
        CHECK(warnings_of(source, template_options()) == "");
    }
}

TEST_CASE("warning: a field of a call that gives no record") {
    check_warns("${upper db.host}", 3, "`upper (db.host)`");
    check_warns(R"(${join ", " a.b.c})", 3, R"(`join ", " (a.b.c)`)");
    check_warns("${join a.sep xs}", 3, "`join (a.sep)`");
    check_warns("${sum cart.prices}", 3, "`sum (cart.prices)`");
    check_warns(R"(${let commas = join ", "}${commas a.b})", 28, "`commas (a.b)`");
    check_warns("${count a.b ?? 0}", 3, "`count (a.b)`");
    check_warns("${defined a.b}", 3, "`defined (a.b)`");
    check_warns("${f a.b where (f x = if (x) 1 else g x; g x = [x])}", 3, "`f (a.b)`");
    check_warns("${let li x =}<li>$x</li>${end}${li a.b}", 33, "`li (a.b)`");
    check_warns(R"(${file "row.snt" a.b})", 3, R"(`file "row.snt" (a.b)`)");
    check_quiet({"${upper (a.b)}", "${f a.b}", "${merge rs.b}", "${id a.b}", "${sort xs.[0]}",
                 "${let f x = {b: x}}${f a.b}", "${let f x = if (x) 1 else x}${f a.b}",
                 "${let upper x = x}${upper a.b}", "${let f x = f x}${f a.b}",
                 "${local f x = 1; f := id; f a.b}", "${map f rs [0].b}",
                 "${let f = reduce [0, g]}${f a.b}", R"(${local f = join ""; f := id; f a.b})"});
}

TEST_CASE("every built-in that can give a record is known to") {
    const auto samples = {"{a: 1}", "[{a: 1}, {a: 1}]", "[true, {a: 1}, {a: 1}]", "0", "[]", "id"};
    for (const compiler::Builtin& builtin : compiler::all_builtins()) {
        if (builtin.name.starts_with('.') || builtin.arity == 0 || builtin.arity > 2 ||
            compiler::may_give_record(builtin)) {
            continue;
        }
        const std::string cases = fmt::format("[{}]", fmt::join(samples, ", "));
        const std::string call =
            fmt::format("{} a{}", builtin.name, builtin.arity == 2 ? " b" : "");
        Vm vm(compiled(
            fmt::format("let all = {}; a = all.[i]; b = all.[j] in is_record ({})", cases, call)));
        for (std::size_t i = 0; i < samples.size() * samples.size(); ++i) {
            const auto answer =
                vm.set("i", i / samples.size()).set("j", i % samples.size()).render();
            CHECK_MESSAGE((!answer || *answer == "false"), call);
        }
    }
}

TEST_CASE("warning: a bare quote") {
    check_warns(R"(${"<p class="note">"})", 13, R"(`"_`)");
    check_warns(R"(${raw "<p class="a b">$x"})", 17, "a section");
    check_warns(R"(${"<a href="/x/y.html">"})", 12, R"(`"_`)");
    check_warns(R"(${"<img alt="">"})", 13, R"(`"_`)");
    check_warns(R"(${"say "hello" now"})", 8, R"(`"_`)");
    check_warns(R"(${"say "hi, you" now"})", 8, R"(`"_`)");
    check_warns(R"(${"<p style="color: red;">"})", 13, R"(`"_`)");
    check_warns(R"(${"<a target="_blank"_>"})", 14, R"(`"__blank`)");
    check_quiet({R"(${"<p class="_note"_ id="_top"_ target="__blank"_>"})", R"(${"abc"[0]})",
                 R"(${"${join ", "xs} and "})", R"x(${if(c)" a = "else" b "})x",
                 R"(${"a="++x++"b"})", R"(${f"a"x"b"})", R"(${f "a""b"})",
                 R"(${"a=","b"} ${join ", "xs,"b"})", R"(${count "ab"/count"c"})",
                 R"(<a target="_blank" class="x">${if (c)}"a"b"${end}${```"a"b"```})"});
}

TEST_CASE("warning: text that was meant for a shell") {
    check_warns("echo ${1}", 6, "`$_{1}`");
    check_warns("echo ${#x}", 6, "verbatim");
    check_warns("echo $((1+2))", 6, "`$_((1+2))`");
    check_warns("echo $(id)", 6, "`$_(id)`");
    check_warns("echo $e", 6, "`--input e`");
    check_warns("at ${T ?? 1}", 6, "`--input T`");
    check_warns("at ${1 + (tab ?? 1)}", 11, "`--input tab`");
    check_warns("${if (c)}${T}${end}", 10, "`$_{T}`");
    check_warns(R"x(${for (x in xs) "$(X)"})x", 18, "`$_(X)`");
    check_warns(R"(${file "id.snt"}${file "id.snt" {}})", 1, "`--input id`", "id.snt");
    check_quiet({"${1.5} ${1 + 1} $<1> ${ 1 } $1 $(1) $(#a) $[#alpha] $((a + b) * 2) $((1, 2))",
                 "$pi $nl $x $(name) $id ${e + 1} ${v.[X]} ${```${1} $e $(id)```} $_{1}",
                 "${for (e in es)}$e${end}${let id = 1}$(id)", R"(${file "id.snt" {id: 1}})"});

    CompileOptions options = template_options();
    options.inputs = {"e", "id"};
    CHECK(warnings_of("$e $(id)", options) == "");
    CHECK(warnings_of(R"x("${1} $e $(id)")x", default_options()) == "");
}

TEST_CASE("warning: a variable that an imported template cannot see") {
    check_warns(R"(${for (x in xs) file "row.snt"})", 17, R"(`file "row.snt" {x: x}`)");
    check_warns(R"(${let x = 1}${let x = 2}${file "row.snt" {y: x}})", 27, "{x: x}");
    check_warns(R"(${for (x in xs) file "outer.snt"})", 17, R"(`file "outer.snt" {x: x}`)");
    check_warns(R"(${let x = 1; y = 2}${file "pair.snt"})", 22, "{x: x, y: y}");
    check_quiet({R"(${for (x in xs) file "row.snt" {x: x}})",
                 R"(${for (x in xs) file "row.snt" x})", R"(${for (x in xs) x}${file "row.snt"})",
                 R"(${let x = file "row.snt"}$x)", R"(${file "outer.snt" {x: 1}})",
                 R"(${let x = 1}${file "passes.snt"})",
                 R"(${let count = 1; e = 2; y = 3}${file "row.snt"})"});
}

TEST_CASE("the examples and benchmarks get no warning") {
    std::size_t checked = 0;
    for (const char* folder : {"/docs/examples", "/tests/bench"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(
                 SENNIT_SOURCE_DIR + std::string(folder))) {
            if (entry.path().extension() != ".snt" && entry.path().extension() != ".curv") continue;
            CompileOptions options;
            options.path = entry.path();
            options.resolver = read_file;
            CHECK(warnings_of(read_file(entry.path()).value(), options) == "");
            ++checked;
        }
    }
    CHECK(checked > 30);
}

}  // namespace
}  // namespace sennit::testing
