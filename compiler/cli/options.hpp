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
    bool merges = false;  // It is from --merge, not --data.
};

// --set NAME=TEXT
struct Setting {
    std::string name;
    std::vector<std::string> path;  // The parts of the name: an input, and then fields.
    std::string text;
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
    std::vector<Setting> settings;
    std::string data_format;
    std::string encoding;
    bool env = false;
    std::string each;
    unsigned jobs = 0;  // 0 if not given.

    std::string output = "-";
    std::string out_dir;
    bool if_changed = false;
    bool repr = false;
    Newline newline = Newline::lf;
    Limits limits;

    Backend backend;  // From `main`, not from a flag.
};

// None if the arguments asked only for help or the version, which has then been written.
// Throws Exception for wrong usage.
std::optional<Options> parse_options(std::span<char* const> arguments);

}  // namespace sennit::cli
