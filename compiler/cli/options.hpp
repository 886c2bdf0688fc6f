// What the command line asks for.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "compiler/cli/backend.hpp"
#include "sennit/compiler.hpp"

namespace sennit::cli {

enum class Command : std::uint8_t { run, eval, compile, check, inputs, dis, repl };

struct DataFile {
    std::string name;  // Empty if each of its fields is an input.
    std::string path;
};

struct Options {
    Command command = Command::run;
    std::vector<std::string> operands;  // The files, or the code of `eval`.

    CompileOptions compile;
    std::string compile_flag;  // One that was given, which bytecode could not obey.
    bool emit_header = false;
    std::string depfile;

    std::vector<std::pair<std::string, std::string>> defines;
    std::vector<DataFile> data;
    bool env = false;
    std::string each;
    unsigned jobs = 0;  // 0 if not given.

    std::string output = "-";
    bool repr = false;
    Newline newline = Newline::lf;
    Limits limits;

    Backend backend;  // From `main`, not from a flag.
};

// None if the arguments asked only for help or the version, which has then been written.
// Throws Exception for wrong usage.
std::optional<Options> parse_options(std::span<char* const> arguments);

}  // namespace sennit::cli
