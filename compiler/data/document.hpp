// A document's bytes in memory, laid out so that they can be parsed where they lie.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <span>
#include <string_view>

namespace sennit::compiler {

// Of a source, a data file or a row.
inline constexpr std::size_t max_document_size = std::size_t{1} << 30;

// Parsers read ahead, so this many readable bytes must follow a document. The first must be a NUL
// or a line break.
inline constexpr std::size_t document_padding = 64;

// Whether the strings of a value that is read have their own text, or point into the document,
// which must then outlive the value.
enum class Strings { copied, borrowed };

// Grows as a file is read into it, and keeps the padding after its bytes.
class Document {
  public:
    // They stay where they are when the Document moves.
    [[nodiscard]] std::string_view bytes() const { return {memory_.get(), size_}; }

    // Makes the capacity at least `capacity`. Throws std::bad_alloc.
    void reserve(std::size_t capacity);
    // The capacity that is not used yet. Write at its start, and then call `extend`.
    [[nodiscard]] std::span<char> room() { return {memory_.get() + size_, capacity_ - size_}; }
    void extend(std::size_t count);

  private:
    struct Free {
        void operator()(char* memory) const { std::free(memory); }
    };

    std::unique_ptr<char, Free> memory_;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

}  // namespace sennit::compiler
