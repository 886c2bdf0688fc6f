// The text of --help.
#pragma once

#include <string>

#include "compiler/cli/flags.hpp"

namespace sennit::cli {

std::string usage_line(const CommandInfo& info);
std::string general_help();
std::string command_help(const CommandInfo& info);

}  // namespace sennit::cli
