// A file's text in UTF-8, as it arrives. Failures throw Exception.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "compiler/cli/decoder.hpp"
#include "compiler/cli/input_file.hpp"

namespace sennit::cli {

class TextStream {
  public:
    // `encoding` is for a file with no byte order mark. Empty for UTF-8, which is not checked here.
    TextStream(const std::string& path, std::string encoding)
        : file_(path), encoding_(std::move(encoding)) {}

    [[nodiscard]] const InputStream& file() const { return file_; }
    // What has arrived and has not been consumed. It moves with the next `fill`.
    [[nodiscard]] std::string_view unread() const {
        return {buffer_.data() + begin_, end_ - begin_};
    }
    [[nodiscard]] bool has_ended() const { return has_ended_; }
    // How many of the file's own bytes have been read.
    [[nodiscard]] std::uint64_t offset() const { return offset_; }

    void consume(std::size_t size) { begin_ += size; }
    // Waits a moment for more text, or the end. False if neither came.
    bool fill();

  private:
    void append(std::string_view text);

    InputStream file_;
    std::string encoding_;
    std::optional<Decoder> decoder_;
    std::string buffer_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    std::string opening_;  // The first bytes, until there are enough to show a byte order mark.
    std::uint64_t offset_ = 0;
    bool knows_encoding_ = false;
    bool has_ended_ = false;
};

}  // namespace sennit::cli
