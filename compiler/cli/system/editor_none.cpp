// For a build without libedit. A Windows console has editing and history of its own.
#include "compiler/cli/line_reader.hpp"

namespace sennit::cli {

std::unique_ptr<LineReader> make_line_editor() {
    return nullptr;
}

}  // namespace sennit::cli
