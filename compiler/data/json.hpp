// JSON documents as values.
#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "compiler/data/document.hpp"
#include "grammar/source.hpp"
#include "vm/values/heap.hpp"

namespace sennit::compiler {

class JsonBuilder;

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
    // None unless the text is a well-formed array or object, in UTF-8.
    std::optional<vm::Ref> try_read(std::string_view text);
    // The same with no copy made, for bytes that document_padding follows.
    std::optional<vm::Ref> try_read_in_place(std::string_view bytes, Strings strings);

  private:
    std::unique_ptr<JsonBuilder> builder_;
};

// JsonReader::read, for one document.
vm::Ref read_json(vm::Heap& heap, const grammar::Source& source);

}  // namespace sennit::compiler
