#include "compiler/data/csv_rows.hpp"

#include <algorithm>
#include <bit>

#include "compiler/data/reading.hpp"
#include "vm/system/chunk.hpp"

namespace sennit::compiler {
namespace {

using text::Chunk;

// The offset of the first line break or `wanted` from `at` on, or the size.
[[gnu::always_inline]] inline std::size_t find_break_or(char wanted, std::string_view text,
                                                        std::size_t at) {
    for (; at + Chunk::size <= text.size(); at += Chunk::size) {
        const Chunk chunk = Chunk::load(text.data() + at);
        const std::uint32_t found = (chunk.is(wanted) | chunk.is('\n') | chunk.is('\r')).mask();
        if (found != 0) return at + std::countr_zero(found);
    }
    while (at < text.size() && text[at] != wanted && text[at] != '\n' && text[at] != '\r') ++at;
    return at;
}

bool is_crlf(std::string_view text, std::size_t at) {
    return text[at] == '\r' && at + 1 < text.size() && text[at + 1] == '\n';
}

// `at` is a line break, or the end.
void end_row(CsvRow& row, std::string_view text, std::size_t at) {
    row.size = at == text.size() ? at : at + (is_crlf(text, at) ? 2 : 1);
    row.is_whole = row.size < text.size() || text.ends_with('\n');
}

std::size_t skip_spaces(std::string_view text, std::size_t at, char separator) {
    while (at < text.size() && text[at] == ' ' && separator != ' ') ++at;
    return at;
}

// The offset of the quote that closes the one at `opening`, or the size. Counts the lines between.
std::size_t closing_quote(std::string_view text, std::size_t opening, CsvRow& row) {
    for (std::size_t at = opening + 1;; ++at) {
        at = find_break_or('"', text, at);
        if (at == text.size()) return at;
        if (text[at] != '"') {
            row.lines += is_crlf(text, at) ? 0 : 1;
        } else if (++at == text.size() || text[at] != '"') {
            return at - 1;
        }
    }
}

void note_fault(CsvRow& row, CsvRow::Fault fault, std::size_t opening, std::size_t at) {
    if (row.fault != CsvRow::Fault::none) return;
    row.fault = fault;
    row.opening = opening;
    row.fault_at = at;
}

}  // namespace

std::string_view CsvCell::value(std::string& scratch) const {
    if (!is_quoted || find_break_or('"', text, 0) == text.size()) return text;
    scratch.clear();
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"' || is_crlf(text, at)) ++at;
        scratch += text[at] == '\r' ? '\n' : text[at];
    }
    return scratch;
}

bool CsvCell::is_blank() const {
    // MS-DOS programs end a file with a Ctrl-Z.
    return without_outer_blanks(text).empty() || text == "\x1A";
}

CsvRow scan_csv_row(std::string_view text, char separator, std::vector<CsvCell>& cells) {
    cells.clear();
    CsvRow row;
    for (std::size_t start = 0;;) {
        std::size_t end = 0;
        const std::size_t opening = skip_spaces(text, start, separator);
        if (opening == text.size() || text[opening] != '"') {
            end = find_break_or(separator, text, start);
            cells.push_back({{text.data() + start, end - start}, false});
        } else {
            const std::size_t closing = closing_quote(text, opening, row);
            cells.push_back({text.substr(opening + 1, closing - opening - 1), true});
            if (closing == text.size()) {
                note_fault(row, CsvRow::Fault::unclosed_quote, opening, opening);
                row.size = text.size();
                return row;
            }
            const std::size_t after = skip_spaces(text, closing + 1, separator);
            end = find_break_or(separator, text, after);
            if (end != after) note_fault(row, CsvRow::Fault::text_after_quote, opening, after);
        }
        if (end == text.size() || text[end] != separator) {
            end_row(row, text, end);
            return row;
        }
        start = end + 1;
    }
}

CsvRow measure_csv_row(std::string_view text, char separator, std::vector<CsvCell>& scratch) {
    const std::size_t stop = find_break_or('"', text, 0);
    if (stop < text.size() && text[stop] == '"') return scan_csv_row(text, separator, scratch);
    CsvRow row;
    end_row(row, text, stop);
    return row;
}

std::size_t count_line_breaks(std::string_view text) {
    std::size_t count = 0;
    for (std::size_t at = 0; (at = find_break_or('\n', text, at)) < text.size(); ++at) {
        count += is_crlf(text, at) ? 0 : 1;
    }
    return count;
}

}  // namespace sennit::compiler
