// A Vm with the command line's inputs and limits. Failures throw Exception.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compiler/cli/input_file.hpp"
#include "compiler/cli/options.hpp"
#include "compiler/cli/output_file.hpp"
#include "compiler/cli/repr_printer.hpp"
#include "compiler/cli/warning_log.hpp"
#include "compiler/data/data_reader.hpp"

namespace sennit::cli {

inline constexpr std::string_view one_object_a_line =
    "--each takes one whole object a line; read other JSON with `--data NAME=FILE`";

// The file of each --data, in order.
std::vector<InputFile> read_data_files(const Options& options);

// Where `print` and `warning` go.
void print_line(std::string_view text);

class Runner {
  public:
    // All but `program` must outlive the Runner.
    Runner(const Program& program, const Options& options, const std::vector<InputFile>& data,
           WarningLog& warnings);

    // Takes the fields of a line of --each in place of the last one's. `json` is padded as a
    // document. An error in it is on line 1.
    void set_row(std::string_view path, std::string_view json);

    // Runs the program, and streams its text.
    void render(OutputFile& output);
    // Runs the program. The text lives until the next call.
    std::string_view render();
    Value evaluate();

    Vm& vm() { return vm_; }

  private:
    // With no name, each field of the value is an input.
    using Binding = std::pair<std::string, Value>;

    void bind_environment();
    void bind_data(const std::vector<InputFile>& data);
    void apply(const std::vector<Binding>& bindings);
    [[noreturn]] void fail_run(const Error& error) const;

    Program program_;
    const Options& options_;
    Vm vm_;
    compiler::DataReader rows_{vm_};
    std::vector<Binding> defaults_;   // From --env, then --data: a row overrides them.
    std::vector<Binding> overrides_;  // From -D.
    Value row_;
    std::optional<ReprPrinter> repr_;  // With --repr.
};

}  // namespace sennit::cli
