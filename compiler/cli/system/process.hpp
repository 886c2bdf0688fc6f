// What the process was started with, in UTF-8.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace sennit::cli {

// Takes the arguments of `main`, and leaves out the command's own name. They live to the end.
std::span<char* const> arguments_of(int argc, char** argv);

std::optional<std::string> environment_variable(const std::string& name);
std::vector<std::string> environment_names();

unsigned long process_number();
std::string temporary_directory();

}  // namespace sennit::cli
