// The command's warnings. Each Vm warns once of a place, but --jobs and the REPL use many Vms.
#pragma once

#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "compiler/cli/options.hpp"

namespace sennit::cli {

// Any number of threads may use it at once.
class WarningLog {
  public:
    // Whether no warning has come from this one's place before.
    bool is_new(const Error& warning);
    // Writes it to standard error, if it is new.
    void add(const Error& warning);

  private:
    std::mutex mutex_;
    std::set<std::string> places_;
};

// For a warning of the command's own: writes it, throws it or drops it, as --warnings says.
void warn(const Options& options, std::string message, std::string hint);

// Each -D and --set of a name that the program lacks.
void warn_of_unused_defines(const Program& program, const Options& options);

// Each optional input that would be a column, but for case or blanks. A required one is an error.
void warn_of_near_columns(const Program& program, const Options& options,
                          const std::vector<std::string>& columns);

}  // namespace sennit::cli
