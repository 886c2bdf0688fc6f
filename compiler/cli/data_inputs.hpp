// The inputs that the command line gives to one Vm. Failures throw Exception.
//
// From the weakest: --env; --data and --merge; a row of --each; -D; --set.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/cli/data_files.hpp"

namespace sennit::cli {

class DataInputs {
  public:
    // Sets them. All the arguments must outlive this.
    DataInputs(Vm& vm, const Program& program, const Options& options,
               const std::vector<DataDocument>& data);

    // Takes the fields of a record in place of the last row's.
    void set_row(Value row);
    // For rows that are set a cell at a time: the input for the column of this name. None if the
    // program does not use it, or a flag overrides it.
    std::optional<InputId> input_for_column(const std::string& name);

  private:
    void read_environment();
    void read_data(const std::vector<DataDocument>& data);
    [[nodiscard]] bool is_defined(const std::string& name) const;
    // `value`, which may be none, after each --set of this input.
    Value with_settings(const std::string& name, Value value);
    void set_defaults();
    void set_overrides();

    Vm& vm_;
    const Program& program_;
    const Options& options_;
    std::map<std::string, Value> environment_;
    Value data_;                         // A record, or none.
    std::vector<Value> setting_values_;  // One for each --set.
    std::map<std::string, Value> overrides_;
    std::vector<std::string> amended_;  // The overrides that depend on what lies under them.
    Value row_;
};

}  // namespace sennit::cli
