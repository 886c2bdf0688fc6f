#include "compiler/cli/data_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/cli/decoder.hpp"
#include "compiler/cli/input_file.hpp"
#include "compiler/cli/warning_log.hpp"
#include "compiler/vocabulary.hpp"

namespace sennit::cli {
namespace {

bool has_known_extension(const std::string& path) {
    return compiler::data_format_for_path(path) != nullptr;
}

// Text in a legacy encoding is hardly ever valid UTF-8 too, unless it is all ASCII.
bool is_plainly_utf8(std::string_view bytes) {
    return std::any_of(bytes.begin(), bytes.end(), [](char byte) { return (byte & 0x80) != 0; }) &&
           bytes.find('\0') == std::string_view::npos && compiler::is_utf8(bytes);
}

compiler::Document decoded(InputFile file, const Options& options) {
    if (options.encoding.empty()) return file.take();
    const std::string encoding = encoding_of(file.bytes(), options.encoding);
    // One old export may be read together with a project's own files.
    const bool is_one_of_several = options.data.size() > 1 || !options.each.empty();
    if (encoding.empty() || (is_one_of_several && is_plainly_utf8(file.bytes()))) {
        return file.take();
    }
    Decoder decoder(file.name(), encoding);
    std::string text = decoder.decode(file.bytes());
    text += decoder.decode({});
    decoder.check();
    return document_of(text);
}

DataDocument read_data_file(const std::string& path, const Options& options) {
    InputFile file(path);
    DataDocument document{file.name(), {}, &format_of(path, options)};
    document.text = decoded(std::move(file), options);
    if (!document.format->is_json() && !document.format->is_yaml() &&
        named_format(path, options) == nullptr &&
        compiler::is_misnamed_json(document.text.bytes(), *document.format)) {
        warn_of_misnamed_json(path, options);
        document.format = &compiler::json_format();
    }
    return document;
}

}  // namespace

Value DataDocument::read(Vm& vm) const {
    try {
        return compiler::DataReader(vm).read(*format, name, text.bytes(),
                                             compiler::Strings::borrowed);
    } catch (const Exception& exception) {
        throw Exception(with_encoding_hint(exception.error()));
    }
}

std::vector<DataDocument> read_data_files(const Options& options) {
    std::vector<DataDocument> documents;
    documents.reserve(options.data.size());
    std::size_t size = 0;
    for (const DataFile& data : options.data) {
        size += documents.emplace_back(read_data_file(data.path, options)).text.bytes().size();
    }
    compiler::expect_data(size);
    return documents;
}

const compiler::DataFormat* named_format(const std::string& path, const Options& options) {
    // With `--data site.json --each -`, the flag is meant for the file that needs it.
    const auto needs_it = [](const DataFile& data) { return !has_known_extension(data.path); };
    const bool some_need_it = (!options.each.empty() && !has_known_extension(options.each)) ||
                              std::any_of(options.data.begin(), options.data.end(), needs_it);
    if (some_need_it && has_known_extension(path)) return nullptr;
    return compiler::data_format_named(options.data_format);
}

const compiler::DataFormat& format_of(const std::string& path, const Options& options) {
    const compiler::DataFormat* format = named_format(path, options);
    if (format == nullptr) format = compiler::data_format_for_path(path);
    return format != nullptr ? *format : compiler::json_format();
}

void warn_of_misnamed_json(const std::string& path, const Options& options) {
    warn(options, fmt::format("`{}` holds JSON, not {}", path, format_of(path, options).title),
         "rename it, or give `--data-format json`");
}

compiler::Document document_of(std::string_view bytes) {
    compiler::Document document;
    document.reserve(bytes.size() + 1);
    std::copy(bytes.begin(), bytes.end(), document.room().begin());
    document.extend(bytes.size());
    return document;
}

std::string_view kind_in_words(const Value& value, const compiler::DataFormat& format) {
    switch (value.kind()) {
        case Value::Kind::list: return format.is_json() ? "an array" : "a list";
        case Value::Kind::string: return "a string";
        case Value::Kind::number: return "a number";
        case Value::Kind::boolean: return "a boolean";
        default: return "null";
    }
}

}  // namespace sennit::cli
