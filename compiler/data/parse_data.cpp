// The public face of the data readers.
#include <fmt/format.h>

#include "compiler/data/formats.hpp"
#include "compiler/data/mistaken_format.hpp"
#include "sennit/compiler.hpp"
#include "vm/api/access.hpp"
#include "vm/operations/runtime.hpp"

namespace sennit {
namespace {

const compiler::DataFormat& chosen_format(std::string_view path, std::string_view name) {
    const compiler::DataFormat* format =
        name.empty() ? compiler::data_format_for_path(path) : compiler::data_format_named(name);
    if (format != nullptr) return *format;
    if (name.empty()) return compiler::json_format();
    std::string known = "the formats are";
    for (const compiler::DataFormat& each : compiler::data_formats()) {
        known.append(" ").append(each.name);
    }
    throw grammar::Failure{
        {ErrorKind::usage, fmt::format("there is no data format `{}`", name), known, {}, {}}};
}

}  // namespace

Result<Value> parse_data(Vm& vm, std::string_view bytes, std::string_view path,
                         std::string_view format) {
    try {
        const compiler::DataFormat& chosen = chosen_format(path, format);
        compiler::refuse_binary_format(path, bytes);
        const grammar::Source source(std::string(path), bytes);
        return vm::Access::wrap(vm, read_data(vm::Access::runtime(vm).heap, chosen, source));
    } catch (...) {
        return compiler::data_error(path);
    }
}

Result<Value> parse_json(Vm& vm, std::string_view json, std::string_view path) {
    return parse_data(vm, json, path, compiler::json_format().name);
}

}  // namespace sennit
