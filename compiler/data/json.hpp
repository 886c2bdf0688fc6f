// JSON documents as values.
#pragma once

#include <memory>
#include <string_view>

#include "compiler/data/document.hpp"
#include "grammar/source.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

// Reads any number of documents, whose objects share their shapes. Reading throws
// grammar::Failure for malformed JSON, and vm::Fault at the memory limit.
class JsonReader {
  public:
    explicit JsonReader(vm::Heap& heap);
    JsonReader(const JsonReader&) = delete;
    JsonReader& operator=(const JsonReader&) = delete;
    ~JsonReader();

    // The value keeps no reference to `source`.
    vm::Ref read(const grammar::Source& source);
    // Reads `bytes`, in any encoding of a Source, and copies them only if they are not UTF-8.
    // document_padding must follow them.
    vm::Ref read_in_place(std::string_view path, std::string_view bytes, Strings strings);

  private:
    class Builder;
    std::unique_ptr<Builder> builder_;
};

// JsonReader::read, for one document.
vm::Ref read_json(vm::Heap& heap, const grammar::Source& source);

// For a `catch (...)` around the reading of data: the exception, as an error about `path`.
Error json_error(std::string_view path);

}  // namespace sennit::compiler
