// The table of data formats: all that the compiler and the command know of any of them.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "grammar/source.hpp"

namespace sennit::vm {
class Heap;
class Ref;
}  // namespace sennit::vm

namespace sennit::compiler {

struct DataFormat {
    std::string_view name;                       // As --data-format takes it.
    std::string_view title;                      // As errors give it.
    std::array<std::string_view, 2> extensions;  // With their dots. The second may be empty.
    // For read_data. Null in a build that lacks `library`.
    vm::Ref (*read)(vm::Heap& heap, const grammar::Source& source);
    std::string_view library = {};
    char separator = '\0';  // Of a table, whose rows can be streamed: the one that is usual.

    [[nodiscard]] bool is_json() const { return name == "json"; }
    [[nodiscard]] bool is_yaml() const { return name == "yaml"; }
    [[nodiscard]] bool is_table() const { return separator != '\0'; }
};

std::span<const DataFormat> data_formats();
const DataFormat& json_format();
// Null if there is none.
const DataFormat* data_format_named(std::string_view name);
// By extension, in any case. Null if it is not a data format's.
const DataFormat* data_format_for_path(std::string_view path);

// Throws grammar::Failure for malformed data, and vm::Fault at the memory limit. The value keeps no
// reference to `source`.
vm::Ref read_data(vm::Heap& heap, const DataFormat& format, const grammar::Source& source);

// For a `catch (...)` around the reading of data: the exception, as an error about `path`.
Error data_error(std::string_view path);

}  // namespace sennit::compiler
