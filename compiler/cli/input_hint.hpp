// The ways out of a missing input, which only the command can name.
#pragma once

#include "compiler/cli/options.hpp"

namespace sennit::cli {

// Any other error is returned as it is.
Error with_input_hint(Error error, const Program& program, const Options& options);

}  // namespace sennit::cli
