// The checks that guard the compiler's middle must themselves be able to fail.
#include <doctest/doctest.h>

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/imports/files.hpp"
#include "compiler/terms/invariants.hpp"

namespace sennit::compiler {
namespace {

// What the invariants say of a program whose value `make_body` makes.
template <class MakeBody>
std::string complaint_about(MakeBody make_body, MadeBy stage = MadeBy::analysis) {
    Unit unit(text::Escape::none);
    const File file;
    Function& main = unit.new_function(file, {});
    main.cases = unit.keep(std::vector<Function::Case>{{nullptr, make_body(unit)}});
    return broken_invariant(unit, stage);
}

Term* one(Unit& unit) {
    return unit.make<Number>({}, 1.0);
}

Term* bound_and_taken(Unit& unit) {
    const Variable* variable = unit.new_variable({});
    return unit.make<Scope>({}, unit.keep({unit.make_bind({}, variable, one(unit))}),
                            unit.make<Take>({}, variable), true);
}

TEST_CASE("terms that break an invariant are found") {
    CHECK(complaint_about(one).empty());
    CHECK(complaint_about(bound_and_taken, MadeBy::optimisation).empty());
    CHECK(complaint_about(bound_and_taken).ends_with("belongs to another stage"));
    CHECK(complaint_about([](Unit& unit) {
              Term* shared = one(unit);
              return unit.make<List>({}, unit.keep({shared, shared}));
          }).ends_with("has two parents"));
    CHECK(complaint_about([](Unit& unit) {
              return unit.make<Read>({}, unit.new_variable({}));
          }).ends_with("before it is bound"));
    CHECK(complaint_about([](Unit& unit) {
              return unit.make<Prefix>({}, Prefix::negate, unit.make<Spread>({}, one(unit)));
          }).ends_with("where one value is needed"));
    CHECK(complaint_about([](Unit& unit) {
              return unit.make<Scope>({}, unit.keep({one(unit)}), one(unit), true);
          }).ends_with("gives values, as a statement"));
}

Error at_line(std::uint32_t line) {
    return {ErrorKind::compile, std::to_string(line), {}, {"a.curv", line, 1, 1, {}}, {}};
}

TEST_CASE("warnings share the errors' sink and order, and fail nothing") {
    Diagnostics diagnostics(2);
    diagnostics.add(Severity::warning, at_line(5));
    CHECK_NOTHROW(diagnostics.stop_if_failed());
    diagnostics.add(Severity::error, at_line(9));
    CHECK_THROWS_AS(diagnostics.stop_if_failed(), Diagnostics::Stop);
    CHECK_THROWS_AS(diagnostics.add(Severity::error, at_line(2)), Diagnostics::Stop);
    CHECK(diagnostics.first_error().message == "9");

    std::string order;
    for (const Diagnostic& each : diagnostics.in_order())
        order += each.error.message + (each.severity == Severity::warning ? "w " : "e ");
    CHECK(order == "2e 5w 9e ");
}

}  // namespace
}  // namespace sennit::compiler
