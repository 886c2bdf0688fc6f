// The command, less the parts that exist only for speed. SENNIT_WITHOUT says which to leave out:
// `optimisations`, `fast-paths`, or both. run.py checks that no result depends on them.
#include <cstdlib>

#include "compiler/cli/entry.hpp"
#include "vm/api/access.hpp"

namespace sennit {
namespace {

bool is_left_out(std::string_view part) {
    const char* parts = std::getenv("SENNIT_WITHOUT");
    return parts != nullptr && std::string_view(parts).find(part) != std::string_view::npos;
}

Result<Program> prepared(Result<Program> program) {
    if (!program || !is_left_out("fast-paths")) return program;
    return vm::Access::without_fast_paths(*program);
}

Result<Program> compile_plainly(std::string_view source, const CompileOptions& options,
                                compiler::Diagnostics& diagnostics) {
    using compiler::Optimisations;
    const bool optimises = !is_left_out("optimisations");
    return prepared(compiler::compile(source, options, diagnostics,
                                      optimises ? Optimisations::on : Optimisations::off));
}

Result<Program> load_plainly(std::span<const unsigned char> bytecode) {
    return prepared(Program::load_in_place(bytecode));
}

}  // namespace
}  // namespace sennit

int main(int argc, char** argv) {
    return sennit::cli::run(argc, argv, {sennit::compile_plainly, sennit::load_plainly});
}
