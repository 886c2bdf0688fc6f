#include "compiler/cli/row_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/cli/report.hpp"
#include "compiler/data/mistaken_format.hpp"
#include "compiler/data/reading.hpp"

namespace sennit::cli {
namespace {

using compiler::after_space;
using compiler::MoreText;

constexpr auto npos = std::string_view::npos;

// Past this size, an unfinished row is scanned again only when it has doubled.
constexpr std::size_t long_row = std::size_t{1} << 20;

}  // namespace

bool RowReader::fill() {
    if (text_.unread().size() > compiler::max_document_size) {
        fail(ErrorKind::limit, fmt::format("{}:{}", file().name(), line_),
             fmt::format("the row is over the limit of {} GiB", compiler::max_document_size >> 30));
    }
    return text_.fill();
}

void RowReader::read_to_end() {
    while (!text_.has_ended()) fill();
}

std::string_view RowReader::first_line() {
    for (std::size_t searched = 0;; fill()) {
        const std::string_view text = after_space(text_.unread());
        // A table may end its lines with a CR, and a list may be one line of any length.
        const std::size_t end = text.find_first_of("\r\n", searched);
        if (end != npos || text_.has_ended()) return text.substr(0, end);
        searched = text.size();
    }
}

// Of a file whose extension says otherwise.
bool RowReader::holds_json_lines() {
    const std::string_view line = first_line();
    const compiler::DataFormat& format = format_of(options_.each, options_);
    if (!line.starts_with('{') || !compiler::is_misnamed_json(line, format)) return false;
    if (!format.is_yaml()) return true;
    read_to_end();
    return text_.unread().find("\n---") == npos && text_.unread().find("\n#") == npos;
}

void RowReader::start() {
    const compiler::DataFormat& format = format_of(options_.each, options_);
    try {
        const std::string opening(first_line().substr(0, 1));
        compiler::refuse_binary_format(file().name(), text_.unread());
        if (format.is_json() && opening != "[") {
            if (opening == "{") return;
            return compiler::refuse_mistaken_format(file().name(), text_.unread(), format);
        }
        if (!format.is_json() && named_format(options_.each, options_) == nullptr &&
            holds_json_lines()) {
            if (!format.is_yaml()) warn_of_misnamed_json(options_.each, options_);
            return;
        }
        if (format.is_table()) return read_header(format);
    } catch (const grammar::Failure&) {
        throw Exception(with_encoding_hint(compiler::data_error(file().name())));
    }
    read_to_end();
    list_ = DataDocument{file().name(), document_of(text_.unread()), &format};
    compiler::expect_data(text_.unread().size());
}

void RowReader::read_header(const compiler::DataFormat& format) {
    for (bool is_flowing = true;; is_flowing = fill()) {
        const MoreText more = text_.has_ended() ? MoreText::none
                              : is_flowing      ? MoreText::coming
                                                : MoreText::delayed;
        header_ = compiler::read_csv_header(file().name(), text_.unread(), format, more);
        if (header_) break;
    }
    text_.consume(header_->body);
    line_ = header_->body_line;
}

bool RowReader::next(Batch& batch, std::size_t most, const std::atomic<bool>& stop) {
    batch.bytes.clear();
    batch.rows.clear();
    if (list_) {
        for (; batch.rows.size() < most && next_item_ < list_size_; ++next_item_) {
            batch.rows.push_back({next_item_, 0, 0});
        }
        batch.end_offset = text_.offset() * next_item_ / std::max<std::size_t>(list_size_, 1);
        return !batch.rows.empty();
    }
    while (batch.rows.size() < most) {
        if (!text_.unread().empty() && (header_ ? take_table_row(batch) : take_json_line(batch))) {
            continue;
        }
        if (text_.has_ended() || !batch.rows.empty() || stop) break;
        fill();
    }
    batch.bytes.append(compiler::document_padding, '\0');
    batch.end_offset =
        text_.offset() - std::min<std::uint64_t>(text_.offset(), text_.unread().size());
    return !batch.rows.empty();
}

bool RowReader::take_json_line(Batch& batch) {
    const std::string_view text = text_.unread();
    const std::size_t end = text.find('\n', searched_);
    searched_ = text.size();
    if (end == npos && !text_.has_ended()) return false;
    // The line break stays, so that a CR before it is seen to be part of a CRLF.
    const std::string_view line = text.substr(0, end == npos ? end : end + 1);
    take(batch, line.size(), 1);
    if (after_space(line).empty()) {
        batch.bytes.resize(batch.rows.back().offset);
        batch.rows.pop_back();
    } else {
        batch.bytes += '\0';
    }
    return true;
}

bool RowReader::take_table_row(Batch& batch) {
    const std::string_view text = text_.unread();
    const bool may_grow = !text_.has_ended();
    if (may_grow && searched_ > long_row && text.size() < 2 * searched_) return false;
    const compiler::CsvRow row = compiler::measure_csv_row(text, header_->separator, cells_);
    searched_ = text.size();
    if (may_grow && !row.is_whole) return false;
    take(batch, row.size, row.lines);
    return true;
}

void RowReader::take(Batch& batch, std::size_t size, std::size_t lines) {
    batch.rows.push_back({batch.bytes.size(), size, line_});
    batch.bytes.append(text_.unread().data(), size);
    text_.consume(size);
    line_ += lines;
    searched_ = 0;
}

}  // namespace sennit::cli
