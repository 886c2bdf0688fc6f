// `sennit compile`.
#include <algorithm>
#include <cstdlib>
#include <set>

#include "compiler/c_header.hpp"
#include "compiler/cli/commands.hpp"
#include "compiler/cli/depfile.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/script.hpp"
#include "compiler/imports/paths.hpp"

namespace sennit::cli {
namespace {

// The output's file name without its last extension. For standard output, the source's whole name.
std::string array_name(const Options& options) {
    std::string name = options.output == "-" ? options.operands[0] + ".h" : options.output;
    name = compiler::name_of(name);
    name.resize(std::min(name.rfind('.'), name.size()));
    return name;
}

}  // namespace

int compile_command(const Options& options) {
    refuse_to_overwrite(options.output, options.operands[0]);
    const Script script = load_script(options.operands[0], options);
    const std::set<std::string> imports(script.imports.begin(), script.imports.end());
    for (const std::string& path : imports) refuse_to_overwrite(options.output, path);
    if (!options.depfile.empty()) write_depfile(options, {&options.output, 1}, imports);

    OutputFile output(options.output, options.if_changed);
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
