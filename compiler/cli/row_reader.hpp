// Splits the file of --each into rows. JSON Lines and tables are split as their bytes arrive; any
// other file is read whole, and its rows are the items of a list. Failures throw Exception.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/cli/data_files.hpp"
#include "compiler/cli/text_stream.hpp"
#include "compiler/data/csv_table.hpp"

namespace sennit::cli {

struct Batch {
    struct Row {
        std::size_t offset;  // For an item of a list, its index.
        std::size_t size;
        std::uint64_t line;  // 0 for an item of a list.
    };

    // With its line break. A line of JSON is padded as a document.
    [[nodiscard]] std::string_view text(const Row& row) const {
        return {bytes.data() + row.offset, row.size};
    }

    std::string bytes;
    std::vector<Row> rows;
    std::uint64_t end_offset = 0;  // How far into the file the batch reaches.
};

class RowReader {
  public:
    explicit RowReader(const Options& options)
        : options_(options), text_(options.each, options.encoding) {}

    [[nodiscard]] const InputStream& file() const { return text_.file(); }

    // Reads enough to know what kind of rows there are. Call it once, before any of the rest.
    void start();
    // If neither of these is there, the rows are JSON Lines.
    [[nodiscard]] const std::optional<compiler::CsvHeader>& header() const { return header_; }
    [[nodiscard]] const std::optional<DataDocument>& list() const { return list_; }
    void set_list_size(std::size_t size) { list_size_ = size; }

    // Waits for a row, and takes up to `most` of those that have arrived. False at the end of the
    // file, or once `stop` is set.
    bool next(Batch& batch, std::size_t most, const std::atomic<bool>& stop);

  private:
    bool fill();
    void read_to_end();
    // Waits for the first line that is not blank, and gives it without the blanks before it.
    std::string_view first_line();
    bool holds_json_lines();
    void read_header(const compiler::DataFormat& format);

    // Each takes a row, if all of it has arrived.
    bool take_json_line(Batch& batch);
    bool take_table_row(Batch& batch);
    void take(Batch& batch, std::size_t size, std::size_t lines);

    const Options& options_;
    TextStream text_;
    std::uint64_t line_ = 1;
    std::size_t searched_ = 0;  // So many unread bytes hold no whole row.
    std::optional<compiler::CsvHeader> header_;
    std::vector<compiler::CsvCell> cells_;  // Scratch.
    std::optional<DataDocument> list_;
    std::size_t list_size_ = 0;
    std::size_t next_item_ = 0;
};

}  // namespace sennit::cli
