#include "compiler/data/csv_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "compiler/data/mistaken_format.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

using grammar::Failure;

// Text that starts a line, and where it is in its file.
struct Passage {
    const std::string& path;
    std::string_view text;
    std::uint64_t line;

    [[nodiscard]] std::uint32_t line_after(std::uint64_t breaks) const {
        return static_cast<std::uint32_t>(std::min<std::uint64_t>(line + breaks, UINT32_MAX));
    }

    // `part` lies within the text.
    [[nodiscard]] Position position(std::string_view part) const {
        const auto at = static_cast<std::size_t>(part.data() - text.data());
        const std::string_view before = text.substr(0, at);
        const std::size_t start = before.find_last_of("\r\n") + 1;
        const std::string_view whole = text.substr(start, text.find_first_of("\r\n", at) - start);
        const auto width = [](std::string_view piece) {
            return static_cast<std::uint32_t>(text::count_characters(piece));
        };
        return {path, line_after(count_line_breaks(before)), 1 + width(before.substr(start)),
                width(whole.substr(at - start, part.size())), std::string(whole)};
    }

    [[nodiscard]] Error error(std::string_view part, std::string message, std::string hint) const {
        return {ErrorKind::compile, std::move(message), std::move(hint), position(part), {}};
    }

    void check_encoding() const {
        if (text::valid_prefix(text) == text.size() && text.find('\0') == std::string_view::npos) {
            return;
        }
        try {
            const grammar::Source source(path, text);
        } catch (Failure& failure) {
            failure.error.position.line = line_after(failure.error.position.line - 1);
            throw;
        }
        // A Source has taken these bytes for UTF-16.
        throw Failure{error(text.substr(0, 0), "a byte order mark is not allowed within a file",
                            "convert files to one encoding before you join them")};
    }

    // The text starts with `row`.
    void check_quotes(const CsvRow& row) const {
        if (row.fault == CsvRow::Fault::none) return;
        const std::string hint = "a quote within a quoted cell is written twice: `\"a \"\" b\"`";
        const std::string_view place = text.substr(row.fault_at, 1);
        if (row.fault == CsvRow::Fault::unclosed_quote) {
            throw Failure{error(place, "this quote is never closed", hint)};
        }
        Error stray = error(place, "unexpected text after the cell's closing quote", hint);
        stray.notes.push_back({"the cell opened here", position(text.substr(row.opening, 1))});
        throw Failure{std::move(stray)};
    }
};

// Spreadsheets and web pages leave the last four in names: a no-break space, an ideographic one, a
// zero-width one and a byte order mark.
std::string_view without_padding(std::string_view name) {
    constexpr std::array<std::string_view, 7> blanks = {
        " ", "\t", "\n", "\xC2\xA0", "\xE3\x80\x80", "\xE2\x80\x8B", "\xEF\xBB\xBF"};
    for (std::size_t before = 0; before != name.size();) {
        before = name.size();
        for (const std::string_view blank : blanks) {
            if (name.starts_with(blank)) name.remove_prefix(blank.size());
            if (name.ends_with(blank)) name.remove_suffix(blank.size());
        }
    }
    return name;
}

std::vector<std::string> names_in(const Passage& header, std::span<const CsvCell> cells) {
    std::vector<std::string> names;
    std::map<std::string, std::string_view> places;
    std::string scratch;
    for (const CsvCell& cell : cells) {
        const std::string& name = names.emplace_back(without_padding(cell.value(scratch)));
        const auto [first, is_new] = places.emplace(name, cell.text);
        if (is_new || name.empty()) continue;
        Error error = header.error(cell.text, fmt::format("two columns are named `{}`", name),
                                   "rename one of them");
        error.notes.push_back({"the first is here", header.position(first->second)});
        throw Failure{std::move(error)};
    }
    return names;
}

// Such a table would otherwise pass for one column.
void refuse_bars(const Passage& header, std::span<const CsvCell> cells, char separator) {
    if (cells.size() != 1 || cells[0].is_quoted || separator == '|') return;
    const std::size_t bar = cells[0].text.find('|');
    if (bar == std::string_view::npos) return;
    throw Failure{header.error(cells[0].text.substr(bar, 1),
                               "these cells seem to be divided by `|`, which is not detected",
                               "make `sep=|` the first line; if it is one name, quote it")};
}

}  // namespace

std::optional<CsvHeader> read_csv_header(std::string_view path, std::string_view text,
                                         const DataFormat& format, MoreText more) {
    const std::optional<CsvLayout> layout = find_csv_layout(text, format.separator, more);
    if (!layout) return std::nullopt;
    CsvHeader header{std::string(path), layout->separator, {}, {}};
    std::vector<CsvCell> cells;
    const CsvRow row = scan_csv_row(text.substr(layout->header), header.separator, cells);
    header.body = layout->header + row.size;
    // UTF-16 with no byte order mark is known by the zeros in an even number of its bytes.
    const bool has_zeros = text.substr(0, header.body).find('\0') != std::string_view::npos;
    Passage{header.path, text.substr(0, header.body + (has_zeros ? header.body % 2 : 0)), 1}
        .check_encoding();
    refuse_mistaken_format(path, text, format);
    // The opening fence would pass for a title, and the closing one for a row.
    if (text.starts_with("```")) {
        throw Failure{Passage{header.path, text, 1}.error(
            text.substr(0, 3), "this is a Markdown code fence, not a row",
            "remove it, and the one at the end")};
    }

    const Passage passage{header.path, text.substr(layout->header, row.size),
                          1 + count_line_breaks(text.substr(0, layout->header))};
    passage.check_quotes(row);
    refuse_bars(passage, cells, header.separator);
    header.names = names_in(passage, cells);
    header.position = passage.position(passage.text);
    header.body_line = passage.line + row.lines;
    return header;
}

CsvRowReader::CsvRowReader(const CsvHeader& header) : header_(header) {
    for (std::size_t column = 1; column < header.names.size(); ++column) {
        if (header.names[column].empty()) unnamed_.push_back(column);
    }
}

CsvRow CsvRowReader::read(std::string_view text, std::uint64_t line) {
    const CsvRow row = scan_csv_row(text, header_.separator, cells_);
    const Passage passage{header_.path, text.substr(0, row.size), line};
    passage.check_encoding();
    passage.check_quotes(row);
    is_empty_ = std::all_of(cells_.begin(), cells_.end(),
                            [](const CsvCell& cell) { return cell.is_blank(); });
    if (is_empty_) return row;

    const auto fail = [&](std::size_t column, std::string message) {
        Error error = passage.error(
            cells_[column].text, std::move(message),
            fmt::format(
                "a cell with a {} in it takes double quotes",
                header_.separator == '\t' ? "tab" : fmt::format("`{}`", header_.separator)));
        error.notes.push_back({"this line was taken for the header", header_.position});
        throw Failure{std::move(error)};
    };
    const std::size_t columns = header_.names.size();
    if (cells_.size() > columns) {
        fail(columns,
             fmt::format("this row has {} cells, but the header has {}", cells_.size(), columns));
    }
    for (const std::size_t column : unnamed_) {
        if (column >= cells_.size()) break;
        if (cells_[column].is_blank()) continue;
        fail(column, fmt::format("this cell is in column {}, which has no name", column + 1));
    }
    return row;
}

}  // namespace sennit::compiler
