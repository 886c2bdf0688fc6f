#include "compiler/cli/entry.hpp"

#include <cstdlib>
#include <new>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/system/process.hpp"
#include "compiler/cli/system/signals.hpp"

namespace sennit::cli {
namespace {

int dispatch(const Options& options) {
    switch (options.command) {
        case Command::run:
        case Command::eval: return run_command(options);
        case Command::compile: return compile_command(options);
        case Command::check: return check_command(options);
        case Command::inputs: return inputs_command(options);
        case Command::dis: return dis_command(options);
        case Command::repl: break;
    }
    return repl_command(options);
}

}  // namespace

int run(int argc, char** argv, const Backend& backend) {
    report_io_signals();
    try {
        std::optional<Options> options = parse_options(arguments_of(argc, argv));
        if (!options) return EXIT_SUCCESS;
        options->backend = backend;
        // `check` shows the warnings itself, among the errors.
        if (options->command != Command::check) options->compile.on_warning = report;
        return dispatch(*options);
    } catch (const Exception& exception) {
        return report(exception.error());
    } catch (const std::bad_alloc&) {
        write_to_stderr("sennit: error: the system is out of memory\n");
        return exit_fault;
    }
}

}  // namespace sennit::cli
