// `sennit compile`.
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "compiler/c_header.hpp"
#include "compiler/cli/commands.hpp"
#include "compiler/cli/depfile.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/script.hpp"

namespace sennit::cli {
namespace {

bool is_same_regular_file(const std::string& a, const std::string& b) {
    struct stat first {};
    struct stat second {};
    return a != "-" && b != "-" && stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 &&
           S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

// The output's file name without its last extension. For standard output, the source's whole name.
std::string array_name(const Options& options) {
    std::string name = options.output == "-" ? options.operands[0] + ".h" : options.output;
    name.erase(0, name.rfind('/') + 1);
    name.resize(std::min(name.rfind('.'), name.size()));
    return name;
}

void write_depfile(const Options& options, const std::set<std::string>& imports) {
    const std::string text = depfile_text(options.output, options.operands[0], imports);
    OutputFile depfile(options.depfile);
    depfile.write(text);
    depfile.commit();
}

void refuse_to_overwrite(const Options& options, const std::string& source) {
    for (const std::string& target : {options.output, options.depfile}) {
        if (is_same_regular_file(source, target)) {
            fail_usage(fmt::format("writing `{}` would overwrite a source of the program", target));
        }
    }
}

}  // namespace

int compile_command(const Options& options) {
    refuse_to_overwrite(options, options.operands[0]);
    const Script script = load_script(options.operands[0], options);
    const std::set<std::string> imports(script.imports.begin(), script.imports.end());
    for (const std::string& path : imports) refuse_to_overwrite(options, path);
    if (!options.depfile.empty()) write_depfile(options, imports);

    OutputFile output(options.output);
    if (options.emit_header) {
        compiler::write_c_header(script.program, array_name(options),
                                 [&output](std::string_view piece) { output.write(piece); });
    } else {
        output.write(script.program.bytecode());
    }
    output.commit();
    return EXIT_SUCCESS;
}

}  // namespace sennit::cli
