// The files of --data, --merge and --each: their formats, and their text. Failures throw Exception.
#pragma once

#include <string>
#include <vector>

#include "compiler/cli/options.hpp"
#include "compiler/data/data_reader.hpp"

namespace sennit::cli {

struct DataDocument {
    std::string name;  // For errors.
    compiler::Document text;
    const compiler::DataFormat* format = nullptr;

    // The value may point into `text`.
    [[nodiscard]] Value read(Vm& vm) const;
};

// The file of each --data and --merge, in order.
std::vector<DataDocument> read_data_files(const Options& options);

// What --data-format gives to this path, or null if the extension is to decide.
const compiler::DataFormat* named_format(const std::string& path, const Options& options);
const compiler::DataFormat& format_of(const std::string& path, const Options& options);

// JSON was once the only format, and commands that give it another's extension must keep working.
void warn_of_misnamed_json(const std::string& path, const Options& options);

compiler::Document document_of(std::string_view bytes);

// "an array", "a string" and so on.
std::string_view kind_in_words(const Value& value, const compiler::DataFormat& format);

}  // namespace sennit::cli
