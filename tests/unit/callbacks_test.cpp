// What a host may do while a run is under way, or with what an earlier run left it.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <stdexcept>

#include "tests/support/script.hpp"
#include "vm/api/access.hpp"

namespace sennit::testing {
namespace {

TEST_CASE("printing a Value leaves the text that the host is reading as it is") {
    Vm vm(compiled(R"(do print "said" in "${for (i in 1..30000) i}")"));
    const Value large = vm.value(std::string(3'000'000, 'x'));
    std::string heard;
    vm.on_print(
        [&](std::string_view text) { heard = large.repr()->substr(0, 2) + std::string(text); });
    const std::string_view kept = *vm.render();
    const std::string expected(kept);
    CHECK(large.to_string()->size() == 3'000'000);
    CHECK((kept == expected));
    CHECK(heard == "\"xsaid");

    std::string streamed;
    vm.render([&](std::string_view text) {
          return large.to_string() && (streamed += text, true);
      }).value();
    CHECK((streamed == expected));
}

TEST_CASE("a host function keeps its name when a built-in comes to share it") {
    const char* const source = R"([first [1, 2], [3] >> first, map first [[4]], last [5, 6]])";
    for (const Result<Program>& program : compiled_each_way(source)) {
        Vm vm(*program);
        CHECK(*vm.render() == "[1,3,[4],6]");
        vm.define("first", [](Vm& own, const Value& /*list*/) { return own.value(9); });
        CHECK(*vm.render() == "[9,9,[9],6]");
    }
}

TEST_CASE("printing a Value does not use up a cancel") {
    Vm vm(compiled("1"));
    const Value large = vm.value(std::string(3'000'000, 'x'));
    vm.cancel();
    CHECK(large.to_string().error().kind == ErrorKind::cancelled);
    CHECK(vm.render().error().kind == ErrorKind::cancelled);
    CHECK(vm.render());
}

TEST_CASE("match does not hide a host function's exception") {
    Vm vm(compiled("match [broken, _ -> 0] 1"));
    vm.define("broken", [](Vm& /*vm*/, const Value& /*argument*/) -> Value {
        throw std::runtime_error("no");
    });
    CHECK(vm.render().error().message == "`broken` failed: no");
}

TEST_CASE("a function of an earlier run is refused") {
    Vm vm(compiled("if (defined old) old.[0] 0 else let k = [1] in x -> k"));
    const Value first = *vm.evaluate();
    const Value second = *vm.evaluate();
    CHECK(vm.call(second, second));
    CHECK(vm.call(second, first).error().kind == ErrorKind::usage);
    CHECK(vm.set("old", second).render().error().kind == ErrorKind::usage);
    CHECK(vm.set("old", vm.list({second})).render().error().kind == ErrorKind::usage);
}

// Gives `kept` in one run, and then does `use` with it, as `old`, in a later one.
Program program_that_keeps(std::string_view kept, std::string_view use) {
    return compiled(fmt::format(
        "let k = [n]; plain x = x; add a b = a + b + k.[0]; in if (defined old) {} else {}", use,
        kept));
}

TEST_CASE("a function of an earlier run is refused wherever it hides") {
    const std::initializer_list<std::pair<const char*, const char*>> cases = {
        {"[plain]", "old.[0] 1"},
        {"{f: [[x -> x + k.[0]]]}", "old.f.[0].[0] 1"},
        {"{call: plain}", "old 1"},
        {"[add]", "old.[0] 1"},
        {"add 1", "old 1"},
        {"map plain", "old [1]"},
        {"compose [abs, plain]", "old 1"},
        {"[plain]", "map (old.[0]) [1, 2]"},
        {"[plain]", "(let f = old.[0] in [x -> f x]).[0] 1"},
        {"[plain]", "match [old.[0], _ -> 0] 1"},
        {"[plain]", "do assert_error [\"\", old.[0] 1] in 0"},
    };
    for (const auto& [kept, use] : cases) {
        const std::string label = std::string(kept) + " then " + std::string(use);
        INFO(label);
        const Program program = program_that_keeps(kept, use);
        for (const Program& way : {program, vm::Access::without_fast_paths(program)}) {
            Vm vm(way);
            const Value old = *vm.set("n", 1).evaluate();
            const auto result = vm.set("old", old).render();
            REQUIRE(!result);
            CHECK(result.error().kind == ErrorKind::usage);
            CHECK(result.error().message == "the function comes from an earlier run of this Vm");
        }
    }
}

TEST_CASE("the host cannot pass an old function off as a new one") {
    Vm vm(compiled("{plain x = x; first list = list.[0] 7; fetched x = fetch x x}"));
    Value old;
    vm.define("fetch", [&old](Vm& /*vm*/, const Value& /*argument*/) { return old; });
    old = (*vm.evaluate())["plain"];
    const Value now = *vm.evaluate();
    CHECK(vm.call(now["first"], vm.list({now["plain"], old}))->as_number() == 7);
    CHECK(vm.call(now["first"], vm.list({old})).error().kind == ErrorKind::usage);
    CHECK(vm.call(vm.list({old})[0], vm.value(1)).error().kind == ErrorKind::usage);
    CHECK(vm.call(now["fetched"], vm.value(1)).error().kind == ErrorKind::usage);
    vm.clear();
    CHECK(vm.call(now["plain"], vm.value(1)).error().kind == ErrorKind::usage);
    old = {};
}

TEST_CASE("what lies beside an old function is still of use, and the function has its name") {
    Vm vm(program_that_keeps("{version: 2, f: add 1, g: map abs}",
                             "[old.version, old.f, old.g [-1]]"));
    const Value old = *vm.set("n", 1).evaluate();
    CHECK(std::string(*vm.set("old", old).render()) == "[2,<function add _>,[1]]");
}

TEST_CASE("a function stays refused, however many runs follow") {
    Vm vm(compiled("[x -> x]"));
    const Value old = (*vm.evaluate())[0];
    const Value one = vm.value(1);
    int accepted = 0;
    for (int run = 0; run < 70'000; ++run) {
        const bool is_a_power_of_two = ((run + 1) & run) == 0;
        if (vm.evaluate() && is_a_power_of_two && vm.call(old, one)) ++accepted;
    }
    CHECK(accepted == 0);
}

}  // namespace
}  // namespace sennit::testing
