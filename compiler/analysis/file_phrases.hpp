// `file "path"`, and a template with arguments: `file "row.snt" {x: 1}`.
#pragma once

#include "compiler/analysis/context.hpp"

namespace sennit::compiler {

// The file that `file path` names.
const File& imported_file(Context& context, const Node& argument);

Term* analyse_import(Context& context, Range range, const Node& path);

bool names_template(Context& context, const Node& path);
// `arguments` is the term that gives their record.
Term* render_template(Context& context, Range range, const Node& path, Term* arguments);

// The path, if the node is `file path`. Otherwise null.
const Node* path_of_import(const Context& context, const Node& node);

}  // namespace sennit::compiler
