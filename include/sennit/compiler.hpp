// Compiles text to a Program. Link sennit::compiler. These functions share no state, so any
// number of threads may call them at once, and they keep no reference to their arguments.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sennit/sennit.hpp"

namespace sennit {

// Gives the bytes of an imported file, or an Error whose message says why not. `path` is the
// argument of `file`, joined to the directory of the importing file and normalised.
// An exception becomes a compile error.
using Resolver = std::function<Result<std::string>(const std::string& path)>;

struct CompileOptions {
    // The source's path. Errors name it, imports are relative to it, and its extension gives the
    // default dialect and escape mode. Bytecode records no more than its last part.
    std::string path = "<source>";
    std::string dialect;  // curv, template, aya, dada or fol. Empty: by extension.
    std::string escape;   // html, xml, json, shell, sql, csv, url, c or none. Empty: by extension.
    bool strict = false;  // Keep literals and characters to those of Curv.
    bool strip = false;   // Leave out positions and source lines.
    // Declares the inputs: they shadow built-ins, and any other free name is an error.
    std::optional<std::vector<std::string>> inputs;
    Resolver resolver;  // Without one, every import is refused.
    Warnings warnings = Warnings::report;
    // Is given each warning before `compile` returns. An exception becomes a compile error.
    std::function<void(const Error&)> on_warning = nullptr;
};

// `source` is UTF-8, with or without a BOM, or UTF-16 with a BOM.
SENNIT_API Result<Program> compile(std::string_view source, const CompileOptions& options = {});

// A Resolver that reads any file the process can. Not for scripts that you do not trust.
SENNIT_API Result<std::string> read_file(const std::string& path);

// The program's instructions, for people to read. The layout may change between releases.
SENNIT_API std::string disassemble(const Program& program);

// Reads a JSON document, in the encodings of `compile`, as a value of `vm`. Errors name `path`.
SENNIT_API Result<Value> parse_json(Vm& vm, std::string_view json,
                                    std::string_view path = "<json>");

// The same for data of any format: json, yaml, toml, csv, tsv or env. If `format` is empty, the
// extension of `path` gives it, and an unknown one means JSON.
SENNIT_API Result<Value> parse_data(Vm& vm, std::string_view bytes, std::string_view path,
                                    std::string_view format = {});

}  // namespace sennit
