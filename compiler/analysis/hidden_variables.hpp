// An imported template cannot see the variables around its use. If it reads a name that one of them
// has, it takes the program's input instead, and that is seldom what was meant:
//
//     ${for (user in users) file "row.snt"}
#pragma once

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/analysis/imported_templates.hpp"

namespace sennit::compiler {

// Every file must have been analysed.
void warn_of_hidden_variables(ImportedTemplates& templates, Diagnostics& diagnostics);

}  // namespace sennit::compiler
