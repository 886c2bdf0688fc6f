// The `sennit` command.
#include <cstdlib>
#include <new>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/report.hpp"
#include "compiler/cli/signals.hpp"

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
}  // namespace sennit::cli

int main(int argc, char** argv) {
    using namespace sennit::cli;
    report_io_signals();
    try {
        const auto options = parse_options({argv + 1, argv + argc});
        return options ? dispatch(*options) : EXIT_SUCCESS;
    } catch (const sennit::Exception& exception) {
        return report(exception.error());
    } catch (const std::bad_alloc&) {
        write_to_stderr("sennit: error: the system is out of memory\n");
        return exit_fault;
    }
}
