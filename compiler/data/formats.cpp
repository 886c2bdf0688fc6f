#include "compiler/data/formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "compiler/data/csv.hpp"
#include "compiler/data/env.hpp"
#include "compiler/data/json.hpp"
#include "compiler/data/mistaken_format.hpp"
#include "grammar/dialect.hpp"
#include "vm/values/fault.hpp"

#ifdef SENNIT_READS_TOML
#include "compiler/data/toml.hpp"
#endif
#ifdef SENNIT_READS_YAML
#include "compiler/data/yaml.hpp"
#endif

namespace sennit::compiler {
namespace {

#ifndef SENNIT_READS_TOML
constexpr std::nullptr_t read_toml = nullptr;
#endif
#ifndef SENNIT_READS_YAML
constexpr std::nullptr_t read_yaml = nullptr;
#endif

constexpr std::array formats = std::to_array<DataFormat>({
    {"json", "JSON", {".json"}, read_json},
    {"yaml", "YAML", {".yaml", ".yml"}, read_yaml, "libfyaml"},
    {"toml", "TOML", {".toml"}, read_toml, "toml++"},
    {"csv", "CSV", {".csv"}, read_csv, {}, ','},
    {"tsv", "TSV", {".tsv"}, read_tsv, {}, '\t'},
    {"env", "a .env file", {".env"}, read_env},
});

// Old Macintosh programs, and Excel's "CSV (Macintosh)" still, end each line with a CR alone.
bool ends_lines_with_cr(std::string_view text) {
    return text.find('\n') == std::string_view::npos && text.find('\r') != std::string_view::npos;
}

vm::Ref read_or_name_format(vm::Heap& heap, const DataFormat& format,
                            const grammar::Source& source) {
    try {
        return format.read(heap, source);
    } catch (grammar::Failure& failure) {
        name_mistaken_format(failure.error, source.text(), format);
        throw;
    }
}

}  // namespace

std::span<const DataFormat> data_formats() {
    return formats;
}

const DataFormat& json_format() {
    return formats.front();
}

const DataFormat* data_format_named(std::string_view name) {
    for (const DataFormat& format : formats) {
        if (format.name == name) return &format;
    }
    return nullptr;
}

const DataFormat* data_format_for_path(std::string_view path) {
    for (const DataFormat& format : formats) {
        for (const std::string_view extension : format.extensions) {
            if (!extension.empty() && grammar::has_extension(path, extension)) return &format;
        }
    }
    return nullptr;
}

vm::Ref read_data(vm::Heap& heap, const DataFormat& format, const grammar::Source& source) {
    // JSON is YAML too, and its own reader is far quicker.
    if (format.is_yaml()) {
        if (auto value = JsonReader(heap).try_read(source.text())) return std::move(*value);
    }
    if (format.read == nullptr) {
        source.fail(
            {}, fmt::format("this build of Sennit cannot read {}", format.title),
            fmt::format("build it with {} installed, or convert the file to JSON", format.library));
    }
    if (format.is_json() || !ends_lines_with_cr(source.text())) {
        return read_or_name_format(heap, format, source);
    }
    std::string text(source.text());
    std::replace(text.begin(), text.end(), '\r', '\n');
    return read_or_name_format(heap, format, grammar::Source(source.path(), text));
}

Error data_error(std::string_view path) {
    Error error;
    error.position.file = path;
    try {
        throw;
    } catch (grammar::Failure& failure) {
        error = std::move(failure.error);
        if (error.kind == ErrorKind::compile) error.kind = ErrorKind::input;
    } catch (vm::Fault& fault) {
        error.kind = fault.kind;
        error.message = std::move(fault.message);
        error.hint = std::move(fault.hint);
    } catch (const std::bad_alloc&) {
        error.kind = ErrorKind::limit;
        error.message = "the system is out of memory";
    }
    return error;
}

}  // namespace sennit::compiler
