// `sennit check`, `sennit inputs` and `sennit dis`, which look at a program without running it.
#include <algorithm>
#include <cstdlib>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/script.hpp"

namespace sennit::cli {

int check_command(const Options& options) {
    int status = EXIT_SUCCESS;
    for (const std::string& path : options.operands) {
        try {
            load_script(path, options);
        } catch (const Exception& exception) {
            status = std::max(status, report(exception.error()));
        }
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
