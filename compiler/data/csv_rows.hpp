// The syntax of CSV: rows, and the cells in them. A row ends with LF, CRLF or a CR alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace sennit::compiler {

struct CsvCell {
    std::string_view text;  // As written, but for its outer quotes.
    bool is_quoted = false;

    // The cell's value: `text` itself if it can be, and otherwise in `scratch`.
    [[nodiscard]] std::string_view value(std::string& scratch) const;
    [[nodiscard]] bool is_blank() const;
};

struct CsvRow {
    enum class Fault : std::uint8_t { none, unclosed_quote, text_after_quote };

    std::size_t size = 0;   // With its line break.
    std::size_t lines = 1;  // More, if a quoted cell has line breaks.
    bool is_whole = false;  // More text after it could not make it longer.
    Fault fault = Fault::none;
    std::size_t opening = 0;   // For a fault, the offset of its cell's opening quote.
    std::size_t fault_at = 0;  // And of the fault itself.
};

// The row at the start of `text`. Replaces `cells` with its cells.
CsvRow scan_csv_row(std::string_view text, char separator, std::vector<CsvCell>& cells);
// The same without the cells, which is quicker. `scratch` may be used for them all the same.
CsvRow measure_csv_row(std::string_view text, char separator, std::vector<CsvCell>& scratch);

std::size_t count_line_breaks(std::string_view text);

}  // namespace sennit::compiler
