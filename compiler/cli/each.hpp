// --each: one run for each row.
#pragma once

#include <vector>

#include "compiler/cli/data_files.hpp"
#include "compiler/cli/destination.hpp"
#include "compiler/cli/options.hpp"

namespace sennit::cli {

// Writes every row up to the first that fails, and then throws Exception, whatever --jobs is.
void run_each(const Program& program, const Options& options, const std::vector<DataDocument>& data,
              Destination& output);

}  // namespace sennit::cli
