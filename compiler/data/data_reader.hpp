// Data as values of a Vm, for the command. Unlike parse_json it copies no document, and it keeps
// what it has learnt from one row for the next.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "compiler/data/document.hpp"
#include "sennit/vm.hpp"

namespace sennit::compiler {

class JsonReader;

class DataReader {
  public:
    // `vm` must outlive the reader.
    explicit DataReader(Vm& vm);
    DataReader(const DataReader&) = delete;
    DataReader& operator=(const DataReader&) = delete;
    ~DataReader();

    // `bytes` are JSON, followed by document_padding. Throws Exception, whose error names `path`.
    Value read(std::string_view path, std::string_view bytes, Strings strings);

  private:
    Vm& vm_;
    std::unique_ptr<JsonReader> json_;  // Made on first use.
};

// Readies the process's heap for the values of this many bytes of data. Without it, page faults
// take as long as the parsing of a large file does.
void expect_data(std::size_t bytes);

// A quick test of two records. If it is true, they have the same field names. If it is false, they
// still may.
bool share_field_names(const Value& a, const Value& b);

}  // namespace sennit::compiler
