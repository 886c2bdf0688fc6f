// `sennit check`, `sennit inputs` and `sennit dis`, which look at a program without running it.
#include <algorithm>
#include <cstdlib>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/script.hpp"
#include "compiler/cli/system/entries.hpp"

namespace sennit::cli {
namespace {

int check_file(const std::string& path, const Options& options) {
    compiler::Diagnostics found(compiler::Diagnostics::most_ever);
    std::optional<Error> failure;
    try {
        load_script(path, options, found);
    } catch (const Exception& exception) {
        failure = exception.error();
    }
    int status = EXIT_SUCCESS;
    for (auto& [severity, error] : found.in_order()) {
        if (severity == compiler::Severity::warning) {
            if (options.compile.warnings == Warnings::off) continue;
            error.is_warning = options.compile.warnings == Warnings::report;
        }
        if (error.position.file.empty()) error.position.file = path;
        status = std::max(status, report(error));
    }
    // Such as a file that cannot be read, which the compiler never sees.
    if (failure && status == EXIT_SUCCESS) return report(*failure);
    if (found.is_full())
        write_to_stderr(path + ": note: there may be more errors; this many are the most shown\n");
    return status;
}

}  // namespace

int check_command(const Options& options) {
    int status = EXIT_SUCCESS;
    for (const std::string& pattern : options.operands) {
        for (const std::string& path : expand_wildcards(pattern))
            status = std::max(status, check_file(path, options));
    }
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
