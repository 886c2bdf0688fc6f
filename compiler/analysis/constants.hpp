// Terms for the values that exist when compiling: built-in constants, and imported data.
#pragma once

#include "compiler/imports/files.hpp"
#include "compiler/terms/unit.hpp"

namespace sennit::compiler {

// A constant such as `pi` or `nl` becomes its value. Any other built-in stays itself.
Term* term_of_builtin(Unit& unit, Origin origin, const Builtin& builtin);
// Throws grammar::Failure if it is malformed.
Term* term_of_data(Unit& unit, const File& file);

}  // namespace sennit::compiler
