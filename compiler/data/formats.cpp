#include "compiler/data/formats.hpp"

#include <array>

#include "compiler/data/json.hpp"
#include "grammar/dialect.hpp"

namespace sennit::compiler {
namespace {

constexpr std::array formats = {DataFormat{"json", ".json", read_json}};

}  // namespace

const DataFormat* data_format_for_path(std::string_view path) {
    for (const DataFormat& format : formats) {
        if (grammar::has_extension(path, format.extension)) return &format;
    }
    return nullptr;
}

}  // namespace sennit::compiler
