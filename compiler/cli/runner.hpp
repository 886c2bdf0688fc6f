// A Vm with the command line's inputs and limits. Failures throw Exception.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "compiler/cli/data_inputs.hpp"
#include "compiler/cli/options.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/repr_printer.hpp"
#include "compiler/cli/warning_log.hpp"

namespace sennit::cli {

// Where `print` and `warning` go.
void print_line(std::string_view text);

class Runner {
  public:
    // All but `program` must outlive the Runner.
    Runner(const Program& program, const Options& options, const std::vector<DataDocument>& data,
           WarningLog& warnings);

    // Runs the program, and streams its text.
    void render(OutputFile& output);
    // Runs the program. The text lives until the next call.
    std::string_view render();
    // Runs a program whose value is a record from path to text, and hands on each file in turn.
    void render_files(const std::function<void(std::string_view, std::string_view)>& receiver);
    Value evaluate();

    Vm& vm() { return vm_; }
    DataInputs& inputs() { return inputs_; }

  private:
    [[noreturn]] void fail_run(const Error& error) const;

    Program program_;
    const Options& options_;
    Vm vm_;
    DataInputs inputs_;
    std::optional<ReprPrinter> repr_;  // With --repr.
};

}  // namespace sennit::cli
