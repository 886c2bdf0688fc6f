// The two ways in which the command gets a Program. Only script.cpp calls them.
#pragma once

#include <span>
#include <string_view>

#include "compiler/pipeline.hpp"

namespace sennit::cli {

// The shipped command uses these defaults. A test's own `main` can put in functions that compile
// and load with internal settings, for which there is no flag.
struct Backend {
    Result<Program> (*compile)(std::string_view, const CompileOptions&, compiler::Diagnostics&) =
        [](std::string_view source, const CompileOptions& options, compiler::Diagnostics& found) {
            return compiler::compile(source, options, found);
        };
    Result<Program> (*load_in_place)(std::span<const unsigned char>) = Program::load_in_place;
};

}  // namespace sennit::cli
