// Files that the command reads. The path `-` is standard input. Failures throw Exception.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "compiler/cli/system/descriptor.hpp"
#include "compiler/data/document.hpp"

namespace sennit::cli {

class InputStream {
  public:
    explicit InputStream(const std::string& path);

    // For errors.
    [[nodiscard]] const std::string& name() const { return name_; }
    // 0 where it is not known, as for a pipe.
    [[nodiscard]] std::uint64_t size() const { return size_; }
    // False if the time ran out before there were bytes to read, or the end.
    bool wait(int milliseconds);
    // Waits for some bytes, and returns how many it read: 0 at the end. Fails if a regular file
    // is seen to have been rewritten or cut short since the last call. Appending to it is allowed.
    std::size_t read(char* into, std::size_t room);

  private:
    std::size_t read_some(char* into, std::size_t room);
    // Of a regular file, given the bytes that a read has just returned.
    [[nodiscard]] bool has_changed(std::string_view latest) const;

    std::string name_;
    Descriptor descriptor_;
    std::uint64_t size_ = 0;
    std::uint64_t offset_ = 0;
    std::string tail_;  // The last bytes before offset_, as they were when they were read.
};

// A copy of a whole file. It is not mapped, because values and programs point into these bytes,
// and must not change when another process writes to the file.
class InputFile {
  public:
    explicit InputFile(const std::string& path);

    [[nodiscard]] const std::string& name() const { return name_; }
    // Padded as a document. They stay where they are when the InputFile moves.
    [[nodiscard]] std::string_view bytes() const { return document_.bytes(); }
    compiler::Document take() { return std::move(document_); }

  private:
    std::string name_;
    compiler::Document document_;
};

}  // namespace sennit::cli
