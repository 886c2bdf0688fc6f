// --each: one run for each row of JSON Lines.
#pragma once

#include <vector>

#include "compiler/cli/input_file.hpp"
#include "compiler/cli/options.hpp"
#include "compiler/cli/output_file.hpp"

namespace sennit::cli {

// Writes every row up to the first that fails, and then throws Exception, whatever --jobs is.
void run_each(const Program& program, const Options& options, const std::vector<InputFile>& data,
              OutputFile& output);

}  // namespace sennit::cli
