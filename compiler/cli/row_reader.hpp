// Splits JSON Lines into rows as the bytes arrive, in UTF-8 or UTF-16. Failures throw Exception.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/cli/input_file.hpp"

namespace sennit::cli {

struct Batch {
    struct Row {
        std::size_t offset;
        std::size_t size;
        std::uint64_t line;
    };

    // A document of its own, with the file's BOM if that is UTF-16, and padding after it.
    [[nodiscard]] std::string_view json(const Row& row) const {
        return std::string_view(bytes).substr(row.offset, row.size);
    }

    std::string bytes;
    std::vector<Row> rows;
    std::uint64_t end_offset = 0;  // How far into the file the batch reaches.
};

class RowReader {
  public:
    explicit RowReader(const std::string& path) : stream_(path) {}

    [[nodiscard]] const InputStream& stream() const { return stream_; }
    // Waits for a row that is not blank, and takes up to `most` of those that have arrived.
    // False at the end of the file, or once `stop` is set.
    bool next(Batch& batch, std::size_t most, const std::atomic<bool>& stop);

  private:
    [[nodiscard]] std::string_view unread() const {
        return std::string_view(buffer_).substr(begin_, end_ - begin_);
    }
    bool fill(const std::atomic<bool>& stop);
    void detect_encoding();
    std::size_t find_line_break();
    [[nodiscard]] bool is_blank(std::string_view line) const;
    void take_line(Batch& batch, std::size_t size);
    void consume(std::size_t size);

    InputStream stream_;
    std::string buffer_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    std::size_t searched_ = 0;  // So many unread bytes hold no line break.
    bool ended_ = false;
    std::string_view line_break_;  // Empty until the encoding is known.
    std::string_view bom_;
    std::uint64_t line_ = 0;
    std::uint64_t offset_ = 0;
};

}  // namespace sennit::cli
