#include "tests/support/script.hpp"

#include "compiler/pipeline.hpp"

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

Result<Program> compile_unfolded(std::string_view source, const CompileOptions& options) {
    return compiler::compile(source, options, false);
}

std::string repeated(std::string_view text, std::size_t times) {
    std::string result;
    for (std::size_t i = 0; i < times; ++i) result += text;
    return result;
}

std::string project_file(const std::string& path) {
    return read_file(SENNIT_SOURCE_DIR "/" + path).value();
}

}  // namespace sennit::testing
