// What a host hears of the warnings of a run. tests/scripts/warnings.cases has each kind.
#include <doctest/doctest.h>

#include <vector>

#include "tests/support/script.hpp"

namespace sennit::testing {
namespace {

TEST_CASE("a Vm warns once of a place, however often it is inlined or run") {
    for (const Result<Program>& program :
         compiled_each_way(R"(let is_80 x = x == 80 in [is_80 "80", is_80 "80", "1" != 1])")) {
        Vm vm(program.value());
        std::vector<std::uint32_t> columns;
        vm.on_warning([&columns](const Error& warning) {
            CHECK(warning.is_warning);
            columns.push_back(warning.position.column);
        });
        for (int run = 0; run < 2; ++run) CHECK(vm.render().value() == "[#false,#false,#true]");
        CHECK(columns == std::vector<std::uint32_t>{15, 51});
    }
}

TEST_CASE("an error in a template of another mode leaves the Vm in its own") {
    CompileOptions options = default_options();
    options.resolver = [](const std::string& /*path*/) -> Result<std::string> {
        return std::string(R"(<a href="$x">)");
    };
    Vm vm(compiled(R"("$x ${file "link.html.snt"}")", options));
    CHECK(!vm.set("x", "javascript:").render());
    CHECK(vm.set("x", "&").render().value() == R"(& <a href="&amp;">)");
}

}  // namespace
}  // namespace sennit::testing
