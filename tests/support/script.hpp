// Compiling and running a script in one line of a test.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "sennit/compiler.hpp"

namespace sennit::testing {

// As for a file called main.curv.
CompileOptions default_options();

// These throw sennit::Exception on an error.
Program compiled(std::string_view source, const CompileOptions& options = default_options());
std::string rendered(std::string_view source, const Limits& limits = {});

// The error of compiling or running, which is empty if there was none.
Error error_of(std::string_view source, const Limits& limits = {});

// The program as usual, and then without optimisations, without fast paths, and without both.
// All must do the same. If it does not compile, each holds that error.
std::array<Result<Program>, 4> compiled_each_way(std::string_view source,
                                                 const CompileOptions& options = default_options());

std::string repeated(std::string_view text, std::size_t times);

// A file's bytes, by its path from the root of the source tree.
std::string project_file(const std::string& path);
// Such paths, sorted, of all the files in a folder and those within it.
std::vector<std::string> project_files(const std::string& folder);

}  // namespace sennit::testing
