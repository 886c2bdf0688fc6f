// Files that the command reads. The path `-` is standard input. Failures throw Exception.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>

#include "compiler/cli/system.hpp"

namespace sennit::cli {

class InputStream {
  public:
    explicit InputStream(const std::string& path);

    // For errors.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] int descriptor() const { return *descriptor_; }
    // 0 where it is not known, as for a pipe.
    [[nodiscard]] std::uint64_t size() const { return size_; }
    // Waits for some bytes, and returns how many it read: 0 at the end.
    std::size_t read(char* into, std::size_t room);

  private:
    std::string name_;
    Descriptor descriptor_;
    std::uint64_t size_ = 0;
};

// A whole file in memory, followed by the zeros that JsonReader needs.
class InputFile {
  public:
    explicit InputFile(const std::string& path);

    [[nodiscard]] const std::string& name() const { return name_; }
    // They stay where they are when the InputFile moves.
    [[nodiscard]] std::string_view bytes() const { return {memory_.get(), size_}; }

  private:
    struct Release {
        std::size_t mapped;  // 0 for memory from malloc.
        void operator()(char* memory) const;
    };

    bool map(const InputStream& stream);
    void read(InputStream& stream);

    std::string name_;
    std::unique_ptr<char, Release> memory_{nullptr, {0}};
    std::size_t size_ = 0;
};

}  // namespace sennit::cli
