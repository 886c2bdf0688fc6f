// The limits of a run, and the state of a Vm after one is reached.
#include <doctest/doctest.h>

#include "tests/support/failing_malloc.hpp"
#include "tests/support/script.hpp"
#include "vm/api/access.hpp"

namespace sennit::testing {
namespace {

Limits with(std::uint64_t Limits::*limit, std::uint64_t value) {
    Limits limits;
    limits.*limit = value;
    return limits;
}

void check_stops(std::string_view source, const Limits& limits, std::string_view word) {
    const Error error = error_of(source, limits);
    INFO(source, "\n", error.to_string());
    CHECK(error.kind == ErrorKind::limit);
    CHECK(error.message.find(word) != std::string::npos);
    CHECK(error.position.line == 1);
}

// 2^80 leaves in 80 small lists.
const std::string doubled =
    "do local a = [1]; local b = [1]; for (_ in 1..80) (a := [a, a]; b := [b, b]) in ";

TEST_CASE("every kind of work counts as steps") {
    const Limits limits = with(&Limits::max_steps, 100'000);
    for (const char* source : {"do while (true) () in 0",
                               "do for (i in 1..1e15) () in 0",
                               "let r = 1..1e15 in do for (i in r) () in 0",
                               "let f x = f x in f 0",
                               "let f g = g g in f f",
                               "let f x = match [error, f] x in f 0",
                               "sum (1..1e15)",
                               "map id (1..1e15)",
                               "\"${1..1e15}\"",
                               "\"${...1..1e15}\"",
                               "contains [1..1e15, 0]",
                               "[1] (0..1e8)",
                               "[1].[...0..1e8]",
                               "do local v = 0..1e8; v.[0] := 1 in 0",
                               "do assert_error [\"\", do while (true) () in 0] in 0",
                               "sum [for (i in 1..1e15) i]",
                               "count (filter (i -> false) (1..1e15))",
                               "reduce [0, [a, b] -> a] (1..1e15)",
                               "join \"\" (map (i -> \"\") (1..1e15))",
                               "do for ([i, x] in enumerate (1..1e15)) () in 0",
                               "do for (_ in split \",\" (repeat 200000 \",\")) () in 0",
                               "do for (_ in lines (repeat 200000 nl)) () in 0",
                               "unique (1..1e15)",
                               "unique [1..1e15]",
                               "group_by (i -> 0) (1..1e15)",
                               "chunks 1 (1..1e6)",
                               "base64 (repeat 2e6 \"a\")",
                               "{for (i in 1..1e15) a: i}"}) {
        check_stops(source, limits, "step");
    }
    for (const char* work : {"a == b", "a + 1", "repr a", "to_json a", "to_yaml a",
                             "pretty_json 1 a", "unique [a]", "a", "max [a, b]", "[0, 0].[a]"}) {
        check_stops(doubled + work, limits, "step");
    }
}

TEST_CASE("the step limit is exact") {
    const std::string source = "do for (i in 1..5000) () in 0";
    CHECK(rendered(source, with(&Limits::max_steps, 5000)) == "0");
    check_stops(source, with(&Limits::max_steps, 4999), "step");
}

TEST_CASE("memory is refused before it is allocated") {
    const Limits limits = with(&Limits::max_memory, 1 << 20);
    for (const char* source :
         {"do local s = \"x\"; while (true) s := s ++ s in s",
          "do local v = []; while (true) v := [v] in v", "repeat 1e12 \"ab\" == 1",
          "[0, ...1..1e12]", "(1..1e12) + 1", "count \"${for (i in 1..1e12) i}\"",
          "let f n = 1 + f n in f 0", "{for (i in 1..1e9) \"k$i\": i}", "pad_left 1e15 \"\" == 1",
          "do local s = \"x\"; while (true) s := \"$s$s\" in s",
          "do local r = {}; for (i in 1..1e9) r := {...r, \"k$i\": i} in r",
          "count (join \", \" (map (i -> format \">9\" i) (1..1e12)))", "chunks 1 (1..1e15)",
          "unique (1..1e15)", "count (pretty_json 1e15 [1])", "sum [for (i in 1..1e12) #a]"}) {
        check_stops(source, limits, "memory");
    }
}

TEST_CASE("output streams in constant memory") {
    const Limits limits = with(&Limits::max_memory, 1 << 20);
    const std::string rows = "${for (i in 1..200000) row i}";
    for (const char* escape : {"none", "html", "csv"}) {
        for (const std::string& source : {"\"" + rows + "\"", "  " + rows + "\n"}) {
            CompileOptions options;
            options.escape = escape;
            options.dialect = source[0] == '"' ? "curv" : "template";
            std::string whole = source;
            whole.replace(whole.find("for"), 0, "let row i = \"row ${upper \"<$i>\"}$nl\" in ");
            const Program program = compiled(whole, options);
            std::string streamed;
            Vm(program, limits)
                .render([&](std::string_view text) { return streamed += text, true; })
                .value();
            CHECK(streamed.size() > 2'000'000);
            CHECK((streamed == *Vm(program).render()));
        }
    }
}

TEST_CASE("the output limit is exact, and nothing past it is written") {
    CHECK(rendered("\"12345\"", with(&Limits::max_output, 5)) == "12345");
    CHECK_FALSE(Vm(compiled("\"12345\""), with(&Limits::max_output, 4)).render());
    std::size_t written = 0;
    const Result<> result =
        Vm(compiled("\"${for (i in 1..1e9) i}\""), with(&Limits::max_output, 200'000))
            .render([&](std::string_view text) { return written += text.size(), true; });
    CHECK(result.error().kind == ErrorKind::limit);
    CHECK(written <= 200'000);
}

TEST_CASE("the depth limit is exact, and tail calls are free") {
    const std::string source = "let f n = if (n == 1) 1 else 1 + f (n - 1) in [f 100]";
    CHECK(rendered(source, with(&Limits::max_depth, 100)) == "[100]");
    check_stops(source, with(&Limits::max_depth, 99), "depth");
    CHECK(rendered("let f n = if (n == 0) 0 else f (n - 1) in f 100000",
                   with(&Limits::max_depth, 1)) == "0");
    CHECK(rendered("let f n = if (n == 0) 0 else 1 + f (n - 1) in f 100000") == "100000");
    CHECK(error_of("let f n = 1 + f n in f 0").notes.size() < 4);
}

TEST_CASE("recursion through match takes neither depth nor memory") {
    Limits limits = with(&Limits::max_depth, 1);
    limits.max_memory = 1 << 16;
    CHECK(rendered("let f = match [0 -> #done, n -> f (n - 1)] in f 20000", limits) == "done");
    CHECK(rendered("let stop 0 = #done; go n = match [stop, m -> go (m - 1)] n in go 20000",
                   limits) == "done");
}

// A copy would cost steps in proportion to the value, and so exceed the limit.
TEST_CASE("what is uniquely owned grows in place") {
    const Limits limits = with(&Limits::max_steps, 1'000'000);
    const auto check = [&limits](const std::string& source) {
        INFO(source);
        CHECK(rendered(source, limits) == "30000");
    };
    check("do local s = \"\"; for (i in 1..30000) s := s ++ \"é\" in count s");
    check("do local v = []; while (count v < 30000) v := v ++ [0] in count v");
    check("do local r = {v: []}; for (i in 1..30000) r.v := r.v ++ [count (r.v)] in count (r.v)");
    check(
        "do local m = [[for (_ in 1..30000) 0]]; for (i in 0..<30000) m.[0].[i] := m.[0].[i] + 1 "
        "in sum (m.[0])");
    check("let add v = v ++ [0] in do local v = []; for (i in 1..30000) v := add v in count v");
    check("let go [n, v] = if (n == 0) v else go [n - 1, v ++ [n]] in count (go [30000, []])");
    check("do local v = []; for (i in 1..60000) v := if (i > 30000) v ++ [i] else v in count v");
    check("do local v = []; for (i in 1..30000) v := [...v, i] in count v");
    check("do local s = \"\"; for (i in 1..30000) s := \"$s${mod [i, 9]}\" in count s");
    check("do local v = []; local n = 0; while (n < 30000) [v, n] := [v ++ [n], n + 1] in count v");
    check(
        "do local m = [[], []]; for (i in 1..60000) m.[mod [i, 2]] := m.[mod [i, 2]] ++ [i] in "
        "count (m.[0])");
    check("count (reduce [[], [a, b] -> a ++ b] [for (i in 1..30000) [i]])");
    check("count (reduce [\"\", [a, b] -> a ++ b] [for (i in 1..30000) \"é\"])");
    check("do local v = []; for (i in 1..30000) v := concat [[i], v] in count v");
    check("do local s = \"\"; for (i in 1..30000) s := concat [\"é\", s] in count s");
    check("count (reduce [[], concat] [for (i in 1..30000) [i]])");
    check("count (fields (reduce [{}, merge] [for (i in 1..30000) {\"k$i\": i}]))");
    check("do local v = []; for (i in 1..30000) v := concat [v, [i]] in count v");
    check("do local r = {}; for (i in 1..30000) r := merge [r, {\"k$i\": i}] in count (fields r)");
    check("do local v = [for (_ in 1..30000) 0]; for (i in 0..<30000) v := amend i 1 v in sum v");
    check("do local r = {}; for (i in 1..30000) r := {...r, \"k$i\": i} in count (fields r)");
    check("do local v = []; for (i in 1..30000) v := [...v, count v] in count v");
    check("do local v = []; for (i in 1..30000) v := [i] ++ v in count v");
    check("do local s = \"\"; for (i in 1..30000) s := \"${mod [i, 9]}$s\" in count s");
    check("do local r = {v: []}; for (i in 1..30000) r := {...r, v: [...r.v, i]} in count (r.v)");
    check(
        "do local r = {k: []}; local k = \"k\"; for (i in 1..30000) r := {...r, \"$k\": "
        "[...r.\"$k\", i]} "
        "in count (r.k)");
    check(
        "do local r = {k: []}; for (i in 1..30000) for (k in [#k]) r := {...r, \"$k\": [...r.[k], "
        "i]} in count (r.k)");
    check(
        "do local r = {v: [], n: 0}; for (i in 1..30000) r := {v: [...r.v, i], n: r.n + 1} in "
        "count (r.v)");
    check(
        "let add [r, x] = {n: r.n + 1, s: r.s ++ \"é\"} in count ((reduce [0, add] [{n: 0, s: "
        "\"\"}, ...1..30000]).s)");
    check("count (reduce [\"\", [s, x] -> \"$s$x\"] [for (i in 1..30000) \"é\"])");
    check("let go s n = if (n == 0) s else go \"${s}é\" (n - 1) in count (go \"\" 30000)");
}

TEST_CASE("a literal that starts with its own variable grows in place, in every escape mode") {
    for (const char* escape : {"html", "json", "shell", "sql", "csv", "url", "c"}) {
        CompileOptions options;
        options.escape = escape;
        const Program program = compiled(
            R"(do local s = ""; for (i in 1..30000) s := "$s${mod [i, 9]}" in count s)", options);
        INFO(escape);
        CHECK(Vm(program, with(&Limits::max_steps, 1'000'000)).evaluate().value().as_number() ==
              30000);
    }
}

TEST_CASE("a list or string that is consumed from either end is not copied") {
    const Limits limits = with(&Limits::max_steps, 1'000'000);
    const auto check = [&limits](const std::string& source) {
        INFO(source);
        CHECK(rendered(source, limits) == "30000");
    };
    for (const std::string whole :
         {"repeat 30000 \"a\"", "repeat 10000 \"aé€\"", "[for (i in 1..30000) [i]]"}) {
        const std::string start = "do local v = " + whole + "; local n = 0; ";
        check(start + "while (v != []) (v := v.[1 ..< count v]; n := n + 1) in n");
        check(start + "while (v != []) (v := v.[0 ..< count v - 1]; n := n + 1) in n");
        check("let f v = if (v == []) 0 else f (v.[1 ..< count v]) + count [v.[0]] in f (" + whole +
              ")");
    }
    check(
        "let s = repeat 30000 \"é\" in sum [for (i in indices s) sign (count (s.[i ..< count "
        "s]))]");
    const std::string numbers = "do local v = [for (i in 1..30000) i]; for (i in 1..70000) ";
    check(numbers + "(v := v.[1 ..< count v]; v := v ++ [i]) in count v");
    check(numbers + "(v := v.[0 ..< count v - 1]; v := v ++ [i]) in count v");
}

TEST_CASE("a small part does not keep a large whole alive") {
    const Limits limits = with(&Limits::max_memory, 1 << 20);
    CHECK(rendered("count [for (i in 1..100) (repeat 100000 \"$i\").[0..999]]", limits) == "100");
    CHECK(rendered("count [for (i in 1..100) [for (j in 1..10000) i].[0..99]]", limits) == "100");
}

TEST_CASE("memory that held small values can be used for others") {
    const std::string phases =
        R"([count [for (i in 1..9000) "$i"], count [for (i in 1..9000) [i, i, i]],
        count (repeat 200000 "ab"), count [for (i in 1..9000) [i, i, i, i, i, i]]])";
    CHECK(rendered(phases, with(&Limits::max_memory, 2 << 20)) == "[9000,9000,400000,9000]");
}

TEST_CASE("a fresh Vm is small") {
    Vm vm(compiled(R"("Hello, $name!")"));
    CHECK(std::string(*vm.set("name", "Ada").render()) == "Hello, Ada!");
    CHECK(vm.memory_used() <= 4096);
}

// Between them, these reach every place where the VM allocates.
Program busy_program(const char* escape) {
    CompileOptions options;
    options.dialect = "template";
    options.escape = escape;
    return compiled(R"(${
    local r = {for (k in split "," "b,a,é") [symbol k, [k, 1..3]]};
    r.a.[0] := r.a.[0] ++ repeat 40 "é" ++ "$word";
    local deep = let f n = if (n == 0) [] else [n, f (n - 1)] in f 40;
    local add a b = a + b;
    assert_error ["no", "x${error "no"}"];
    r.a.[0].[35]; repr r; deep == deep + 0; map (add 1) (sort [3, 1]); to_json deep;
    merge [r, {c: 1}]; concat [[0], (deep ++ (1..40)).[1..40]]; (repeat 300 "é").[1..290].[99];
    match [sqrt, {z} -> z, compose [upper, lines]] word; sort_by count ["bb", "a"];
    to_yaml (group_by count ["a", "b"]); unique [for (i in 1..20) [[i]]]; entries r}
  ${for (i in 1..200) "row $i ${format ">8" word}
    "}
)",
                    options);
}

TEST_CASE("after a failed allocation anywhere, the Vm is whole and has leaked nothing") {
    // Pools ask the system for memory at only a few points, unless told otherwise.
    for (const auto& [escape, singly] : {std::pair{"none", true}, {"sql", true}, {"none", false}}) {
        const Program program = busy_program(escape);
        const std::string expected(*Vm(program).set("word", "it's").render());
        std::size_t failures = 0;
        for (bool failed = true; failed; ++failures) {
            Vm vm(program);
            if (singly) vm::Access::runtime(vm).heap.allocate_singly();
            const auto idle_memory = [&vm] {
                // A run that fails gives back all the memory that a Vm keeps for reuse.
                vm.clear();
                vm.cancel();
                CHECK(vm.set("word", 0).render().error().kind == ErrorKind::cancelled);
                return vm.memory_used();
            };
            const std::size_t before = idle_memory();
            std::optional<Result<std::string_view>> result;
            {
                const AllocationWatch watch(failures);
                result = vm.set("word", "it's").render();
                failed = watch.has_failed();
            }
            INFO("at allocation ", failures);
            CHECK((*result ? **result == expected : result->error().kind == ErrorKind::limit));
            CHECK((*vm.set("word", "it's").render() == expected));
            CHECK(idle_memory() == before);
        }
        const std::size_t fewest = singly ? 100 : 5;
        CHECK(failures > fewest);
    }
}

TEST_CASE("a Vm that reached any memory limit runs again under a higher one") {
    const Program program = busy_program("html");
    const std::string expected(*Vm(program).set("word", "<").render());
    Vm vm(program);
    vm.set("word", "<");
    std::size_t limit = vm.memory_used();
    for (;; limit += 256) {
        vm.set_limits(with(&Limits::max_memory, limit));
        const Result<std::string_view> result = vm.render();
        CHECK(vm.memory_used() <= limit);
        if (result) break;
        REQUIRE(result.error().kind == ErrorKind::limit);
    }
    CHECK(limit > 10'000);
    vm.set_limits({});
    CHECK((*vm.render() == expected));
}

TEST_CASE("a failed allocation while compiling or loading is an error") {
    const std::string source = R"(let f {a, b = 2} = "$a ${b + 1}" in [for (i in 1..2) f {a: i}])";
    const CompileOptions options = default_options();
    std::size_t failures = 0;
    for (bool failed = true; failed; ++failures) {
        std::optional<Result<Program>> program;
        {
            const AllocationWatch watch(failures);
            program = compile(source, options);
            failed = watch.has_failed();
        }
        CHECK((*program || program->error().kind == ErrorKind::limit));
    }
    CHECK(failures > 20);
}

TEST_CASE("a warm render allocates nothing") {
    Vm vm(compiled(R"("Hello, $name! You have $items new items in order number $order.")"));
    const auto render = [&vm](std::string_view name) {
        return *vm.set("name", name).set("items", 3).set("order", 4.5).render();
    };
    render("Ada");
    render("Zoë");
    std::size_t allocations = 0;
    std::string_view text;
    {
        const AllocationWatch watch;
        render("Grace Hopper");
        text = render("Ada");
        allocations = watch.count();
    }
    CHECK(allocations == 0);
    CHECK(std::string(text) == "Hello, Ada! You have 3 new items in order number 4.5.");
}

}  // namespace
}  // namespace sennit::testing
