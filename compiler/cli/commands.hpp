// The commands. Each returns its exit status, or throws Exception.
#pragma once

#include "compiler/cli/options.hpp"

namespace sennit::cli {

// `run` and `eval`.
int run_command(const Options& options);
int compile_command(const Options& options);
int check_command(const Options& options);
int inputs_command(const Options& options);
int dis_command(const Options& options);
int repl_command(const Options& options);

}  // namespace sennit::cli
