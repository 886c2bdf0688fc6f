// Bytecode as a header for C and C++.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "sennit/program.hpp"

namespace sennit::compiler {

// Gives `write`, piece by piece, a header that defines the array `sennit_<name>`. Each byte of
// `name` that C does not allow there becomes `_`.
void write_c_header(const Program& program, std::string name,
                    const std::function<void(std::string_view)>& write);

}  // namespace sennit::compiler
