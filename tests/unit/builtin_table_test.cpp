// The table of built-ins agrees with itself and with the manual.
#include <doctest/doctest.h>

#include <sstream>
#include <string>

#include "tests/support/script.hpp"
#include "vm/builtins/builtin.hpp"

namespace sennit::vm {
namespace {

// The first cell of every table row, where each name follows a backtick.
std::string documented_names() {
    std::istringstream page(testing::project_file("docs/builtins.md"));
    std::string names;
    for (std::string line; std::getline(page, line);) {
        if (line.starts_with("| `")) names += line.substr(0, line.find(" |"));
    }
    return names;
}

TEST_CASE("every public built-in has a row in docs/builtins.md") {
    const std::string names = documented_names();
    for (const Builtin* row : all_builtins()) {
        if (row->name.view().starts_with('.')) continue;
        const std::string wanted = " `" + std::string(row->name) + (row->arity == 0 ? "`" : " ");
        CHECK_MESSAGE(names.find(wanted) != std::string::npos, wanted);
    }
}

TEST_CASE("no built-in hides another of the same name") {
    for (const Builtin* row : all_builtins()) {
        CHECK_MESSAGE(find_builtin(row->name) == row, std::string(row->name));
        CHECK(row->arity <= Builtin::max_arity);
    }
    CHECK(find_builtin("no such name") == nullptr);
}

}  // namespace
}  // namespace sennit::vm
