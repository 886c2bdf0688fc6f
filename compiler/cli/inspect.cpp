// `sennit check`, `sennit inputs` and `sennit dis`, which look at a program without running it.
#include <algorithm>
#include <cstdlib>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/script.hpp"

namespace sennit::cli {
namespace {

int check_file(const std::string& path, const Options& options) {
    compiler::Diagnostics found(compiler::Diagnostics::most_ever);
    try {
        load_script(path, options, found);
        return EXIT_SUCCESS;
    } catch (const Exception& exception) {
        const std::vector<compiler::Diagnostic> all = found.in_order();
        if (all.size() <= 1) return report(exception.error());
        for (const compiler::Diagnostic& each : all) report(each.error);
        if (found.is_full())
            write_to_stderr(path +
                            ": note: there may be more errors; this many are the most shown\n");
        return exit_fault;
    }
}

}  // namespace

int check_command(const Options& options) {
    int status = EXIT_SUCCESS;
    for (const std::string& path : options.operands)
        status = std::max(status, check_file(path, options));
    return status;
}

int inputs_command(const Options& options) {
    std::string text;
    for (const InputInfo& input : load_script(options.operands[0], options).program.inputs()) {
        text.append(input.name).append(input.required ? "\n" : " (optional)\n");
    }
    OutputFile("-").write(text);
    return EXIT_SUCCESS;
}

int dis_command(const Options& options) {
    OutputFile("-").write(disassemble(load_script(options.operands[0], options).program));
    return EXIT_SUCCESS;
}

}  // namespace sennit::cli
