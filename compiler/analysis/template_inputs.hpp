// Once all files are analysed, decides where each free name of an imported template comes from.
//
// A template that is given arguments anywhere becomes one function, of their record. There, `$x` is
//
//     arguments.x                                        if every use writes `x` out,
//     the program's input x                              if none can pass it, and otherwise
//     if (defined (arguments.x)) arguments.x else x
//
// Where all uses write out the same fields, no record is made: the function takes `[x, y]`.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

void settle_template_inputs(const SharedParts& shared);

}  // namespace sennit::compiler
