// Programs and values that are very long or very deep.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "grammar/dialect.hpp"
#include "tests/support/script.hpp"
#include "tests/support/small_stack.hpp"

namespace sennit::testing {
namespace {

// `pattern` for each number below `count`.
std::string numbered(std::string_view pattern, std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
    return text;
}

// Each kind of operand, with so many of its kind that the last has the number `last`.
void check_operands_up_to(std::size_t last) {
    const std::size_t count = last + 1;
    const std::string expected = std::to_string(last);
    const auto check = [&](std::string_view kind, const std::string& source) {
        INFO(kind, " ", last);
        CHECK(rendered(source) == expected);
    };
    check("registers", fmt::format("let {} in v{}", numbered("v{0}={0};", count), last));
    check("globals and captures",
          fmt::format("let {0} f _ = [{1}] in let g a = let {0} in _ -> [{1}] in max [(f 0).[{2}], "
                      "(g 0 0).[{2}] - 1] ",
                      numbered("v{0}={0};", count), numbered("v{0},", count), last));
    check("constants", fmt::format("[{}].[{}]", numbered("\"{0}\",", count), last));
    check("functions", fmt::format("[{}].[{}] 0", numbered("_->{0},", count), last));
    check("fields", fmt::format("let r={{{}}} in [{}].[{}]", numbered("k{0}:{0},", count),
                                numbered("r.k{0},", count), last));
    check("shapes", fmt::format("[{0}].[{1}].k{1}", numbered("{{k{0}:{0}}},", count), last));
    check("parameters", fmt::format("let f[{}]=v{} in f[{}]", numbered("v{0},", count), last,
                                    numbered("{0},", count)));
    check("jumps", fmt::format("do local n=-1; for (i in 0..1) if (i==1) ({}) in n",
                               repeated("n:=n+1;", count)));

    Vm vm(compiled(fmt::format("[{}].[{}]", numbered("v{0},", count), last)));
    for (std::size_t i = 0; i < count; ++i) vm.set(fmt::format("v{}", i), i);
    CHECK(std::string(*vm.render()) == expected);
}

TEST_CASE("no operand wraps at 256") {
    for (std::size_t last = 250; last < 260; ++last) check_operands_up_to(last);
}

// A program with numbers past 65,536 has those below it too.
TEST_CASE("no operand wraps at 65,536" * doctest::skip(is_sanitized)) {
    check_operands_up_to(65'535);
    check_operands_up_to(65'537);
}

TEST_CASE("a run names its missing inputs at once, up to a bound") {
    Vm vm(compiled("[a,\n b,\n  c, if (defined d) d, f]"));
    const Error few = vm.set("b", 1).render().error();
    CHECK(few.message.starts_with("`a` is not defined"));
    REQUIRE(few.notes.size() == 2);
    CHECK(few.notes[0].message == "the input `c` is also missing");
    CHECK(few.notes[0].position.line == 3);
    CHECK(few.notes[0].position.column == 3);
    CHECK(few.notes[1].message == "the input `f` is also missing");

    const Error many = error_of("[" + numbered("v{0},", 1000) + "]");
    REQUIRE(many.notes.size() == 21);
    CHECK(many.notes.back().message == "and 979 more");
}

TEST_CASE("long chains are flat") {
    on_small_stack([] {
        constexpr std::size_t links = 10'000;
        const std::string expected = std::to_string(links);
        for (const std::string& source : {
                 "let s = \"x\" in count (\"\"" + repeated(" ++ s", links) + ")",
                 "let one = 1 in 0" + repeated(" + one", links),
                 "let up x = x + 1 in 0" + repeated(" >> up", links),
                 "let up [a, b] = a + b in 0" + repeated(" `up` 1", links),
                 "let f n = {next: _ -> f (n + 1), n: n} in (f 0)" + repeated(".next(0)", links) +
                     ".n",
                 "let n = " + expected + " in " + numbered("if (n == {0}) {0} else ", links) + "n",
                 "let t = true in if (t" + repeated(" && t", links) + ") " + expected + " else 0",
                 "let " + numbered("v{0} = v{1} + 1;", links) + "v10000 = 0 in v0",
                 "let " + numbered("f{0} n = f{1} (n + 1);", links) +
                     "f10000 n = if (n > 0) n else f0 n in f0 0",
                 numbered("v{0} ?? ", links) + expected,
                 "r" + repeated(".a.[0]", links / 10) + " ?? " + expected,
                 "let x = 1 in count \"" + repeated("$x", links) + "\"",
             }) {
            INFO(source.substr(0, 60));
            CHECK(rendered(source) == expected);
        }
    });
}

TEST_CASE("a long chain can be a place, a test for a field, a guard or a statement") {
    on_small_stack([] {
        constexpr std::size_t links = 3000;
        const std::string path = "r" + repeated(".b", links);
        const std::string deep =
            fmt::format("do local r = 0; for (_ in 1..{}) r := {{b: r}}; ", links);
        CHECK(rendered(deep + path + " := 7 in " + path) == "7");
        CHECK(rendered(deep + path + " ! (x -> x + 1) in " + path) == "1");
        CHECK(rendered(deep + "in [defined (" + path + "), defined (" + path + ".b)]") ==
              "[#true,#false]");
        CHECK(rendered("let (x" + repeated(" :: is_num", links) + ") = 5 in x") == "5");
        const std::string pipeline = "do 6" + repeated(" >> id", links);
        CHECK(rendered(pipeline + " >> exec in 1") == "1");
        CHECK(error_of(pipeline + " >> error in 1").message == "6");
    });
}

TEST_CASE("any nesting compiles or is refused, on a small stack") {
    struct Wrapping {
        const char* open;
        const char* close;
    };
    on_small_stack([] {
        for (const Wrapping wrapping :
             std::initializer_list<Wrapping>{{"(", ")"},
                                             {"[", "]"},
                                             {"{a:", "}"},
                                             {"{a=", "}"},
                                             {"\"${", "}\""},
                                             {"\"$(", ")\""},
                                             {"-", ""},
                                             {"x->", ""},
                                             {"[x]->", ""},
                                             {"id(", ")"},
                                             {"let a=", " in a"},
                                             {"let a=1 in ", ""},
                                             {"if(true)", " else 0"},
                                             {"[for(i in [1])", "]"},
                                             {"let f[]=", " in f[]"},
                                             {"match[_->", "]0"},
                                             {"(1^", ")"},
                                             {"(x??", ")"},
                                             {"(x.[", "]??0)"},
                                             {"(x[0,", "]??0)"},
                                             {"(0>>true||true&&1==1+1*id(", "))"},
                                             {"(do local a=0; a:=", " in a)"}}) {
            INFO(std::string(wrapping.open));
            const auto nested = [wrapping](std::size_t depth) {
                return compile(
                    repeated(wrapping.open, depth) + "1" + repeated(wrapping.close, depth),
                    default_options());
            };
            CHECK(nested(50));
            for (std::size_t depth = 60; depth < 300; depth += 13) {
                const Result<Program> program = nested(depth);
                CHECK((program || program.error().message.find("nest") != std::string::npos));
            }
            const Result<Program> refused = nested(100'000);
            REQUIRE_FALSE(refused);
            CHECK(refused.error().message.find("nest") != std::string::npos);
        }
        const std::size_t deepest = grammar::max_nesting - 2;
        CHECK(rendered(repeated("\"${", deepest / 2) + "1" + repeated("}\"", deepest / 2)) == "1");
        CHECK(rendered(repeated("[", deepest) + "1" + repeated("]", deepest)).size() ==
              2 * deepest + 1);
    });
}

CompileOptions template_options() {
    CompileOptions options;
    options.path = "main.snt";
    options.resolver = [](const std::string& /*path*/) { return std::string("$x"); };
    return options;
}

TEST_CASE("sections nest to the limit, on a small stack") {
    on_small_stack([] {
        for (const auto& [open, close] : std::initializer_list<std::pair<const char*, const char*>>{
                 {"${for (i in [1])}", "${end}"},
                 {"${if (false)}${else}", "${end}"},
                 {"${for (i in [1]) if (true) for (j in [1])}\n", "${between},\n${end}\n"},
                 {"${for (i in 1..1) if (false)}${else if (true)}", "${between}${end}"},
                 {"${for (i in [1])}1${between}", "${end}"},
                 {"${let a =}", "${end}$a"},
                 {"${let f x =}", "${end}${f 0}"},
                 {"${id <<}", "${end}"},
                 {"${file \"t.snt\" << id << match [x -> {x: x}] <<}", "${end}"}}) {
            const std::string label(open);
            INFO(label);
            const auto nested = [open = open, close = close](std::size_t depth) {
                return compile(repeated(open, depth) + "1" + repeated(close, depth),
                               template_options());
            };
            CHECK(Vm(nested(50).value()).render()->starts_with("1"));
            for (std::size_t depth = 60; depth < 300; depth += 13) {
                const Result<Program> program = nested(depth);
                CHECK((program || program.error().message.find("nest") != std::string::npos));
            }
            CHECK(nested(100'000).error().message.find("nest") != std::string::npos);
        }
    });
}

TEST_CASE("long runs of tags are flat") {
    on_small_stack([] {
        constexpr std::size_t tags = 5000;
        const std::string branches = numbered("${{else if (n == {1})}}{1}", tags);
        for (const std::string& source : {
                 "${let v0 = 0}" + numbered("${{let v{1} = v{0} + 1}}\n", tags) + "$v5000",
                 "${let n = 5000}${if (false)}" + branches + "${end}",
                 "${for (n in [5000, -1]) if (false)}" + branches + "${between},${end}",
                 repeated("${if (false)} ${end} ", tags) + "\n5000",
             }) {
            INFO(source.substr(0, 60));
            CHECK(std::string(*Vm(compiled(source, template_options())).render()) == "5000");
        }
    });
}

TEST_CASE("a long chain of imports takes no stack") {
    on_small_stack([] {
        CompileOptions options = default_options();
        options.resolver = [](const std::string& path) -> Result<std::string> {
            const int next = std::stoi(path) + 1;
            return next == 5000 ? "0" : fmt::format("1 + file \"{}\"", next);
        };
        CHECK(std::string(*Vm(compiled("file \"0\"", options)).render()) == "4999");
        options.resolver = [](const std::string& path) -> Result<std::string> {
            return fmt::format("{{include file \"{}\"}}", std::stoi(path) + 1);
        };
        CHECK_FALSE(compile("file \"0\"", options));
        options.resolver = [](const std::string& path) -> Result<std::string> {
            const int next = std::stoi(path) + 1;
            return next == 2000 ? "$n" : fmt::format("${{file \"{}.snt\" {{n: n + 1}}}}", next);
        };
        CHECK(std::string(*Vm(compiled("file \"0.snt\" {n: 0}", options)).render()) == "1999");
    });
}

TEST_CASE("values nested a million deep compare, print and free" * doctest::skip(is_sanitized)) {
    on_small_stack([] {
        const auto nested = [](std::string_view wrap, std::string_view use) {
            return rendered(fmt::format(
                "let deep _ = do local v = 0; for (_ in 1..1e6) v := {} in v in {}", wrap, use));
        };
        CHECK(nested("[v]", "[deep 0 == deep 0, count (repr (deep 0)), deep 0 + 1 == deep 0]") ==
              "[#true,2000001,#false]");
        CHECK(nested("{a: v}", "[deep 0 == deep 0, count (to_json (deep 0))]") ==
              "[#true,6000001]");
        CHECK(nested("_ -> v", "deep 0") == "<function>");
        CHECK(nested("compose [if (v == 0) id else v]", "deep 0 7") == "7");
    });
}

}  // namespace
}  // namespace sennit::testing
