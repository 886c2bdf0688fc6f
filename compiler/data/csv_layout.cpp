// The first rows are read with each separator in turn, and the reading that looks most like a table
// wins. A line is skipped as a title only on good evidence. Without it, the line is taken for the
// header, and the wider row after it is an error: that is better than losing a row in silence.
#include "compiler/data/csv_layout.hpp"

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "compiler/data/csv_rows.hpp"
#include "compiler/data/reading.hpp"
#include "vm/text/names.hpp"

namespace sennit::compiler {
namespace {

constexpr std::size_t rows_sampled = 32;
// A wrong separator can make a quote seem to be unclosed, and then its sample would never end.
constexpr std::size_t most_bytes_sampled = std::size_t{4} << 20;
// Of readings that are equally good, the first wins: a comma is the likeliest to be part of a cell.
constexpr std::string_view separators = "\t;,";

// The look of a row that is not empty.
struct Outline {
    std::size_t offset = 0;
    std::size_t cells = 0;
    std::size_t filled = 0;   // Cells that are not blank.
    std::size_t extent = 0;   // Cells up to the last of those.
    std::size_t numbers = 0;  // Cells that are numbers, dates or times.
    bool is_malformed = false;
    bool is_prose = false;  // Its separators are spaced as in a sentence.
    bool is_one_word = false;
    bool precedes_gap = false;
};
using Outlines = std::span<const Outline>;

bool is_numeric(std::string_view cell) {
    return cell.find_first_not_of("0123456789+-.,:/ ") == std::string_view::npos;
}

Outline outline_of(std::span<const CsvCell> cells) {
    Outline row;
    row.cells = cells.size();
    std::size_t spaced = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (cells[i].is_blank()) continue;
        ++row.filled;
        row.extent = i + 1;
        row.numbers += is_numeric(cells[i].text) ? 1 : 0;
        spaced += i != 0 && cells[i].text.starts_with(' ') ? 1 : 0;
    }
    row.is_prose = row.filled > 1 && spaced == row.filled - 1 && !cells[0].text.ends_with(' ');
    row.is_one_word = cells.size() == 1 && text::is_plain_name(cells[0].text);
    return row;
}

std::vector<Outline> sample(std::string_view text, std::size_t at, char separator, bool is_all) {
    std::vector<Outline> rows;
    std::vector<CsvCell> cells;
    while (at < text.size() && rows.size() < rows_sampled) {
        const CsvRow row = scan_csv_row(text.substr(at), separator, cells);
        if (!row.is_whole && !is_all) break;
        Outline outline = outline_of(cells);
        outline.offset = at;
        outline.is_malformed = row.fault != CsvRow::Fault::none;
        if (outline.filled != 0 || outline.is_malformed) {
            rows.push_back(outline);
        } else if (!rows.empty()) {
            rows.back().precedes_gap = true;
        }
        at += row.size;
    }
    return rows;
}

std::size_t count_as_wide(const Outline& header, Outlines body) {
    return std::count_if(body.begin(), body.end(), [&header](const Outline& row) {
        return row.cells == header.cells && !row.is_malformed;
    });
}

// Whether the first of these rows, and at least half of them, have several cells.
bool is_divided(Outlines body) {
    const auto has_several = [](const Outline& row) { return row.cells > 1; };
    const std::size_t count = std::count_if(body.begin(), body.end(), has_several);
    return !body.empty() && has_several(body[0]) && count * 2 >= body.size();
}

// One filled cell. A header such as `,name`, which pandas writes over its index, is not one.
bool is_plain_title(const Outline& row) {
    return row.filled <= 1 && (row.cells == 1 || row.extent < row.cells);
}

// Whether all of `above` are titles over `header`.
bool are_titles(Outlines above, const Outline& header, Outlines body) {
    if (header.filled < 2 || header.numbers == header.filled || !is_divided(body)) return false;
    // `name`, and then `Lee, Jo`, is one column that lacks its quotes.
    if (above[0].is_one_word && !above[0].precedes_gap && header.is_prose) return false;
    std::size_t set_apart = 0;
    for (const Outline& row : above) {
        if (is_plain_title(row)) continue;
        // `Sales, March` has a comma of its own, but so has a header. It takes two signs of three.
        if (header.numbers != 0 || count_as_wide(header, body) * 2 <= body.size()) return false;
        const bool is_narrow = row.extent < header.filled;
        const bool is_prose = row.is_prose && !header.is_prose;
        const bool has_gap = above.back().precedes_gap;
        if (is_prose && (is_narrow || has_gap)) continue;
        // Two such rows might be a table of their own.
        if (!is_narrow || !has_gap || ++set_apart > 1) return false;
    }
    return true;
}

std::size_t count_titles(Outlines rows) {
    std::size_t titles = 0;
    for (std::size_t i = 1; i < rows.size(); ++i) {
        if (are_titles(rows.first(i), rows[i], rows.subspan(i + 1))) titles = i;
    }
    return titles;
}

struct Reading {
    CsvLayout layout;
    std::size_t rows = 0;
    bool has_columns = false;  // Its header has several cells.
    bool fits = false;         // So have the rows below.
    std::size_t as_wide = 0;   // Rows below with as many as the header.
    std::size_t columns = 0;
    bool is_certain = false;  // Every row is as wide as the first, which has no blank cell.

    [[nodiscard]] auto merit() const {
        return std::tuple(has_columns, fits, ~layout.header, as_wide, columns);
    }
};

Reading read_with(char separator, std::string_view text, std::size_t start, bool is_all) {
    const std::vector<Outline> rows = sample(text, start, separator, is_all);
    Reading reading{{separator, text.size()}, rows.size()};
    if (rows.empty()) return reading;
    const std::size_t titles = count_titles(rows);
    const Outline& header = rows[titles];
    const Outlines body = Outlines(rows).subspan(titles + 1);
    reading.layout.header = header.offset;
    reading.has_columns = header.cells > 1 && !header.is_malformed;
    reading.fits = reading.has_columns && is_divided(body);
    reading.as_wide = count_as_wide(header, body);
    reading.columns = header.filled;
    reading.is_certain =
        !body.empty() && reading.as_wide == body.size() && header.filled == header.cells;
    return reading;
}

// Excel's way to name the separator: a first line of `sep=;`. Its size is 0 if there is none.
struct Declaration {
    char separator = '\0';
    std::size_t size = 0;
};

Declaration declaration_in(std::string_view text) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    std::string_view line = text.substr(0, end);
    if (line.starts_with('"')) line.remove_prefix(1);
    constexpr std::size_t prefix = 4;
    if (line.size() <= prefix || (!line.starts_with("sep=") && !line.starts_with("SEP=")))
        return {};
    const char separator = line[prefix];
    const auto is_padding = [separator](char byte) { return byte == separator || byte == '"'; };
    if (separator == '"' || static_cast<unsigned char>(separator) >= 0x80 ||
        !std::all_of(line.begin() + prefix, line.end(), is_padding)) {
        return {};
    }
    return {separator, end};
}

}  // namespace

std::optional<CsvLayout> find_csv_layout(std::string_view text, char usual, MoreText more) {
    const bool is_all = more == MoreText::none;
    const Declaration declared = declaration_in(text);
    const bool is_declared = declared.size != 0;
    Reading best = read_with(is_declared ? declared.separator : usual, text, declared.size, is_all);
    std::size_t fewest_rows = best.rows;
    bool is_first = true;
    for (const char separator : is_declared ? std::string_view() : separators) {
        const Reading reading = read_with(separator, text, 0, is_all);
        fewest_rows = std::min(fewest_rows, reading.rows);
        if (!reading.has_columns) continue;
        if (std::exchange(is_first, false) || reading.merit() > best.merit()) best = reading;
    }
    if (is_all || fewest_rows == rows_sampled ||
        (best.rows != 0 && text.size() > most_bytes_sampled) ||
        (more == MoreText::delayed && best.is_certain)) {
        return best.layout;
    }
    return std::nullopt;
}

}  // namespace sennit::compiler
