// The program that a command works on. Failures throw Exception.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/cli/input_file.hpp"
#include "compiler/cli/options.hpp"

namespace sennit::cli {

struct Script {
    std::optional<InputFile> bytecode_file;  // The program runs where this lies.
    Program program;
    std::vector<std::string> imports;  // The paths that compiling it read.
};

// Loads bytecode or compiles a source, whichever the file holds.
Script load_script(const std::string& path, const Options& options);
// The same, with all that compiling finds added to `diagnostics`.
Script load_script(const std::string& path, const Options& options,
                   compiler::Diagnostics& diagnostics);
// Errors call the source `name`, and imports are relative to that.
Script compile_script(const std::string& name, std::string_view source, const Options& options);

}  // namespace sennit::cli
