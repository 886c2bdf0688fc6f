// What a host may do while a run is under way, or with what an earlier run left it.
#include <doctest/doctest.h>

#include <stdexcept>

#include "tests/support/script.hpp"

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

}  // namespace
}  // namespace sennit::testing
