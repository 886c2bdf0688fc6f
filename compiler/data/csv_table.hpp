// A table's header, and its rows checked against that. Failures throw grammar::Failure.
//
// The text is UTF-8 that need not have been checked, with no byte order mark. It may be just a part
// of the file, so that rows can be streamed.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/data/csv_layout.hpp"
#include "compiler/data/csv_rows.hpp"
#include "compiler/data/formats.hpp"

namespace sennit::compiler {

struct CsvHeader {
    std::string path;
    char separator = ',';
    // One for each cell. A column with no name must be empty, unless it is the first.
    std::vector<std::string> names;
    Position position;
    std::size_t body = 0;         // The offset of the row after it.
    std::uint64_t body_line = 1;  // That row's line.
};

// `text` is the start of the file. None if it takes more of it to tell.
std::optional<CsvHeader> read_csv_header(std::string_view path, std::string_view text,
                                         const DataFormat& format, MoreText more);

class CsvRowReader {
  public:
    // `header` must outlive the reader.
    explicit CsvRowReader(const CsvHeader& header);

    // Reads the row at the start of `text`, which is at `line` of the file.
    CsvRow read(std::string_view text, std::uint64_t line);
    // These two are of that row. A value lives until the next call, and is "" if the row is short.
    [[nodiscard]] bool is_empty() const { return is_empty_; }
    std::string_view value(std::size_t column) {
        return column < cells_.size() ? cells_[column].value(scratch_) : std::string_view("");
    }

  private:
    const CsvHeader& header_;
    std::vector<std::size_t> unnamed_;  // The columns that must be empty.
    std::vector<CsvCell> cells_;
    std::string scratch_;
    bool is_empty_ = true;
};

}  // namespace sennit::compiler
