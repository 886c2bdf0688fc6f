// Runs each script case with optimisations and fast paths on and off, and from saved bytecode.
#include "tests/support/script_cases.hpp"

#include <doctest/doctest.h>

#include <span>

namespace sennit::testing {
namespace {

std::string outcome_of(const Result<std::string>& result) {
    return result ? *result : result.error().to_string();
}

// Twice on one Vm, since the second run finds caches filled and takes other paths.
Result<std::string> run(const Setup& setup, const Result<Program>& program, bool through_value) {
    if (!program) return program.error();
    Vm vm(*program);
    vm.set_warnings(setup.options.warnings);
    vm.set_fields(parse_json(vm, setup.data).value());
    const auto once = [&]() -> Result<std::string> {
        const Result<Value> value = through_value ? vm.evaluate() : Value();
        if (!value) return value.error();
        const Result<std::string_view> text = through_value ? vm.render(*value) : vm.render();
        if (!text) return text.error();
        return std::string(*text);
    };
    const Result<std::string> first = once();
    Result<std::string> second = once();
    CHECK(outcome_of(first) == outcome_of(second));
    return second;
}

void check_case(const Setup& setup, const ScriptCase& each) {
    const auto programs = compiled_each_way(each.source, setup.options);
    const Result<std::string> usual = run(setup, programs[0], false);
    const std::string report = outcome_of(usual);
    for (const Result<Program>& other : std::span(programs).subspan(1))
        CHECK(outcome_of(run(setup, other, false)) == report);

    const Result<Program> reloaded =
        programs[0] ? Program::load(std::string(programs[0]->bytecode())) : programs[0];
    for (const Result<std::string>& result : {usual, run(setup, reloaded, true)}) {
        INFO(outcome_of(result));
        CHECK(static_cast<bool>(result) == !each.must_fail);
        if (!each.must_fail) CHECK(outcome_of(result) == each.expected);
    }
    if (!each.must_fail || usual) return;
    CHECK_MESSAGE(!each.expected.empty(), "a case that expects an error must name its cause");
    for (std::string parts = each.expected; !parts.empty();) {
        const std::string part = take_until(parts, " && ");
        INFO(report, "lacks: ", part);
        CHECK(report.find(part) != std::string::npos);
    }
}

TEST_CASE("script cases") {
    std::size_t cases = 0;
    for_each_script_case([&cases](const Setup& setup, const ScriptCase& each) {
        INFO(each.place, ": ", each.source);
        check_case(setup, each);
        ++cases;
    });
    CHECK(cases > 0);
}

}  // namespace
}  // namespace sennit::testing
