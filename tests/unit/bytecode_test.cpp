// Keeps the promises about the format: its manual is true, and released files still run.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <set>

#include "tests/support/script.hpp"
#include "vm/api/access.hpp"
#include "vm/bytecode/opcodes.hpp"

namespace sennit::testing {
namespace {

TEST_CASE("the manual's table of instructions is the list in the code") {
    struct Row {
        std::string_view name;
        std::string_view effect;
        std::string_view operands;
    };
#define SENNIT_ROW(name, effect, ...) Row{#name, effect, #__VA_ARGS__},
    const std::array rows = {SENNIT_OPCODES(SENNIT_ROW)};
#undef SENNIT_ROW
    std::string table;
    std::size_t number = 0;
    for (Row row : rows) {
        if (row.name.ends_with('_')) row.name.remove_suffix(1);
        table +=
            fmt::format("| {} | `{}` | {} | {} |\n", number++, row.name, row.operands, row.effect);
    }
    INFO("docs/bytecode.md should have:\n", table);
    CHECK(project_file("docs/bytecode.md").find(table) != std::string::npos);
}

// Never compile these again: they stand for the files that users have.
TEST_CASE("released bytecode gives the output that it always has") {
    std::set<vm::Word> opcodes;
    std::set<std::string> builtins;
    for (const std::string& path : project_files("tests/fixtures")) {
        if (!path.ends_with(".snb")) continue;
        INFO(path);
        const Program program = Program::load(project_file(path)).value();
        Vm vm(program);
        std::string output;
        vm.on_print([&output](std::string_view line) { output.append(line) += '\n'; });
        vm.set("word", "<it's \"é\">").set("n", 3);
        const std::string rendered(vm.render().value());
        CHECK(output + rendered == project_file(path.substr(0, path.rfind('.')) + ".txt"));

        const vm::Image& image = vm::Access::image(program);
        for (std::size_t at = 0; at < image.code.size(); at += vm::layouts[image.code[at]].words)
            opcodes.insert(image.code[at]);
        for (const vm::Builtin* builtin : image.builtins) builtins.emplace(builtin->name);
    }

    // Something new needs a new fixture. Opcode 0 is never in a file.
    for (vm::Word opcode = 1; opcode < vm::opcode_count; ++opcode) {
        INFO("opcode ", opcode);
        CHECK(opcodes.contains(opcode));
    }
    for (const vm::Builtin* builtin : vm::all_builtins()) {
        INFO(std::string(builtin->name));
        // The compiler writes the value of a constant such as `pi`, not its name.
        CHECK(
            (builtins.contains(std::string(builtin->name)) ||
             (builtin->arity == 0 && vm::Access::image(compiled(builtin->name)).builtins.empty())));
    }
}

}  // namespace
}  // namespace sennit::testing
