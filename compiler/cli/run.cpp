// `sennit run` and `sennit eval`.
#include <cstdlib>

#include "compiler/cli/commands.hpp"
#include "compiler/cli/depfile.hpp"
#include "compiler/cli/each.hpp"
#include "compiler/cli/runner.hpp"
#include "compiler/cli/script.hpp"
#include "compiler/cli/warning_log.hpp"
#include "compiler/imports/disk.hpp"

namespace sennit::cli {
namespace {

void write_run_depfile(const Options& options, const Script& script, const Destination& output) {
    std::set<std::string> read(script.imports.begin(), script.imports.end());
    const auto add = [&read](const std::string& path) {
        if (!path.empty() && path != "-") read.insert(compiler::resolve_parents(path));
    };
    for (const DataFile& data : options.data) add(data.path);
    add(options.each);
    std::vector<std::string> targets = {output.directory ? options.out_dir : options.output};
    if (output.directory && !output.directory->paths().empty()) targets = output.directory->paths();
    write_depfile(options, targets, read);
}

// The depfile comes first, so that a failure to write it leaves the outputs as they were.
void finish(const Options& options, const Script& script, Destination& output) {
    if (!options.depfile.empty()) write_run_depfile(options, script, output);
    output.commit();
}

}  // namespace

int run_command(const Options& options) {
    const std::string& operand = options.operands[0];
    const Script script = options.command == Command::eval
                              ? compile_script("<eval>", operand, options)
                              : load_script(operand, options);
    warn_of_unused_defines(script.program, options);
    const std::vector<DataDocument> data = read_data_files(options);
    Destination output(options);
    if (!options.each.empty()) {
        run_each(script.program, options, data, output);
        finish(options, script, output);
        return EXIT_SUCCESS;
    }
    WarningLog warnings;
    Runner runner(script.program, options, data, warnings);
    if (output.file) {
        runner.render(*output.file);
    } else {
        runner.render_files([&output](std::string_view path, std::string_view text) {
            output.directory->add(path, text);
        });
    }
    finish(options, script, output);
#ifdef SENNIT_SANITIZE_ADDRESS
    return EXIT_SUCCESS;  // LeakSanitizer cannot follow a value's packed pointer.
#else
    // Returning would free large data one value at a time.
    std::exit(EXIT_SUCCESS);  // NOLINT(concurrency-mt-unsafe): there is one thread
#endif
}

}  // namespace sennit::cli
