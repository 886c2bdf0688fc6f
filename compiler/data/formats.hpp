// The table of data formats: all that the compiler and the command know of any of them.
#pragma once

#include <string_view>

#include "grammar/source.hpp"

namespace sennit::vm {
class Heap;
class Ref;
}  // namespace sennit::vm

namespace sennit::compiler {

struct DataFormat {
    std::string_view name;
    std::string_view extension;  // With its dot.
    // Throws grammar::Failure for malformed data. The value keeps no reference to `source`.
    vm::Ref (*read)(vm::Heap& heap, const grammar::Source& source);
};

// By extension, in any case. Null if it is not a data format's.
const DataFormat* data_format_for_path(std::string_view path);

}  // namespace sennit::compiler
