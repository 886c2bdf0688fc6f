// `sennit run` and `sennit eval`.
#include <cstdlib>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/each.hpp"
#include "compiler/cli/runner.hpp"
#include "compiler/cli/script.hpp"
#include "compiler/cli/warning_log.hpp"

namespace sennit::cli {

int run_command(const Options& options) {
    const std::string& operand = options.operands[0];
    const Script script = options.command == Command::eval
                              ? compile_script("<eval>", operand, options)
                              : load_script(operand, options);
    warn_of_unused_defines(script.program, options);
    const std::vector<InputFile> data = read_data_files(options);
    OutputFile output(options.output);
    if (!options.each.empty()) {
        run_each(script.program, options, data, output);
        output.commit();
        return EXIT_SUCCESS;
    }
    WarningLog warnings;
    Runner runner(script.program, options, data, warnings);
    runner.render(output);
    output.commit();
#ifdef SENNIT_SANITIZE_ADDRESS
    return EXIT_SUCCESS;  // LeakSanitizer cannot follow a value's packed pointer.
#else
    // Returning would free large data one value at a time.
    std::exit(EXIT_SUCCESS);  // NOLINT(concurrency-mt-unsafe): there is one thread
#endif
}

}  // namespace sennit::cli
