// Data as values of a Vm, for the command. Unlike parse_data it copies no JSON document, and it
// keeps what it has learnt from one row for the next.
#pragma once

#include <cstddef>
#include <memory>
#include <string_view>

#include "compiler/data/document.hpp"
#include "compiler/data/formats.hpp"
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

    // document_padding must follow `bytes`. Throws Exception, whose error names `path`.
    Value read(const DataFormat& format, std::string_view path, std::string_view bytes,
               Strings strings);

  private:
    Vm& vm_;
    std::unique_ptr<JsonReader> json_;  // Made on first use.
};

// Whether these are a well-formed JSON array or object, in any encoding of a source, and not what
// `format` says they are. The TOML table `["a b"]` would be JSON too.
bool is_misnamed_json(std::string_view bytes, const DataFormat& format);

// Readies the process's heap for the values of this many bytes of data. Without it, page faults
// take as long as the parsing of a large file does.
void expect_data(std::size_t bytes);

// A quick test of two records. If it is true, they have the same field names. If it is false, they
// still may.
bool share_field_names(const Value& a, const Value& b);

}  // namespace sennit::compiler
