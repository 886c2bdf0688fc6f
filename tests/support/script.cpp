#include "tests/support/script.hpp"

#include <algorithm>
#include <filesystem>

#include "compiler/pipeline.hpp"
#include "vm/api/access.hpp"

namespace sennit::testing {

CompileOptions default_options() {
    CompileOptions options;
    options.path = "main.curv";
    return options;
}

Program compiled(std::string_view source, const CompileOptions& options) {
    return compile(source, options).value();
}

std::string rendered(std::string_view source, const Limits& limits) {
    return std::string(Vm(compiled(source), limits).render().value());
}

Error error_of(std::string_view source, const Limits& limits) {
    const Result<Program> program = compile(source, default_options());
    if (!program) return program.error();
    const Result<> result =
        Vm(*program, limits).render([](std::string_view /*text*/) { return true; });
    return result ? Error() : result.error();
}

std::array<Result<Program>, 4> compiled_each_way(std::string_view source,
                                                 const CompileOptions& options) {
    compiler::Diagnostics diagnostics;
    const Result<Program> usual = compile(source, options);
    const Result<Program> plain =
        compiler::compile(source, options, diagnostics, compiler::Optimisations::off);
    const auto general = [](const Result<Program>& program) -> Result<Program> {
        if (!program) return program;
        return vm::Access::without_fast_paths(*program);
    };
    return {usual, plain, general(usual), general(plain)};
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string result;
    for (std::size_t i = 0; i < times; ++i) result += text;
    return result;
}

std::string project_file(const std::string& path) {
    return read_file(SENNIT_SOURCE_DIR "/" + path).value();
}

std::vector<std::string> project_files(const std::string& folder) {
    const std::filesystem::path root = SENNIT_SOURCE_DIR;
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(root / folder)) {
        if (entry.is_regular_file())
            paths.push_back(entry.path().lexically_relative(root).generic_string());
    }
    std::sort(paths.begin(), paths.end());
    return paths;
}

}  // namespace sennit::testing
