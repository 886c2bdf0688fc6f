#include "compiler/cli/script.hpp"

#include <fmt/format.h>

#include "compiler/cli/report.hpp"
#include "compiler/imports/disk.hpp"

namespace sennit::cli {
namespace {

// An error with no place of its own is about the file as a whole.
Program program_of(Result<Program> result, const std::string& name) {
    if (result) return *std::move(result);
    Error error = result.error();
    if (error.position.file.empty()) error.position.file = name;
    throw Exception(error);
}

Script compiled(const std::string& name, std::string_view source, const Options& options,
                compiler::Diagnostics& diagnostics) {
    std::vector<std::string> imports;
    CompileOptions settings = options.compile;
    settings.path = name;
    settings.resolver = compiler::DiskResolver{&imports};
    Program program = program_of(options.backend.compile(source, settings, diagnostics), name);
    return {std::nullopt, std::move(program), std::move(imports)};
}

}  // namespace

Script load_script(const std::string& path, const Options& options,
                   compiler::Diagnostics& diagnostics) {
    InputFile file(path);
    const std::string_view bytes = file.bytes();
    // The extension counts too, for bytecode that is damaged from its first byte.
    if (!Program::looks_like_bytecode(bytes) && !path.ends_with(".snb")) {
        return compiled(file.name(), bytes, options, diagnostics);
    }
    if (!options.compile_flag.empty()) {
        fail_usage(fmt::format("`{}` is for compiling, but `{}` is already bytecode",
                               options.compile_flag, file.name()),
                   "give the flag to `sennit compile`, with the source");
    }
    const std::span code(reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
    Program program = program_of(options.backend.load_in_place(code), file.name());
    return {std::move(file), std::move(program), {}};
}

Script load_script(const std::string& path, const Options& options) {
    compiler::Diagnostics diagnostics;
    return load_script(path, options, diagnostics);
}

Script compile_script(const std::string& name, std::string_view source, const Options& options) {
    compiler::Diagnostics diagnostics;
    return compiled(name, source, options, diagnostics);
}

}  // namespace sennit::cli
