// The whole of the `sennit` command, as a function, so that a test can give it another `main`.
#pragma once

#include "compiler/cli/backend.hpp"

namespace sennit::cli {

// Takes the arguments of `main`, and returns the exit status. It sets signal handlers, and after
// a successful run it may end the process itself.
int run(int argc, char** argv, const Backend& backend = {});

}  // namespace sennit::cli
