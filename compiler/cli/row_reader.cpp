#include "compiler/cli/row_reader.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>

#include "compiler/cli/report.hpp"
#include "compiler/data/document.hpp"

namespace sennit::cli {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t read_size = std::size_t{256} << 10;
constexpr int stop_check_milliseconds = 50;
constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";

}  // namespace

bool RowReader::next(Batch& batch, std::size_t most, const std::atomic<bool>& stop) {
    batch.bytes.clear();
    batch.rows.clear();
    while (line_break_.empty()) {
        if (ended_ || end_ >= utf8_bom.size()) {
            detect_encoding();
        } else if (!fill(stop)) {
            return false;
        }
    }
    while (batch.rows.size() < most) {
        if (const std::size_t size = find_line_break(); size != std::string_view::npos) {
            take_line(batch, size);
            consume(line_break_.size());
        } else if (ended_) {
            take_line(batch, unread().size());
            break;
        } else if (!batch.rows.empty() || !fill(stop)) {
            break;
        }
    }
    batch.bytes.append(compiler::document_padding, '\0');
    batch.end_offset = offset_;
    return !batch.rows.empty();
}

bool RowReader::fill(const std::atomic<bool>& stop) {
    if (unread().size() > compiler::max_document_size) {
        fail(ErrorKind::limit, fmt::format("{}:{}", stream_.name(), line_ + 1),
             fmt::format("the row is over the limit of {} GiB", compiler::max_document_size >> 30));
    }
    if (begin_ != 0) std::copy(&buffer_[begin_], &buffer_[end_], buffer_.data());
    end_ -= std::exchange(begin_, 0);
    buffer_.resize(std::max(buffer_.size(), end_ + read_size));
    while (!wait_for(stream_.descriptor(), POLLIN, stop_check_milliseconds)) {
        if (stop) return false;
    }
    const std::size_t count = stream_.read(&buffer_[end_], read_size);
    end_ += count;
    ended_ = count == 0;
    return true;
}

void RowReader::detect_encoding() {
    line_break_ = "\n";
    for (const auto& [bom, line_break] :
         {std::pair("\xFF\xFE"sv, "\n\0"sv), {"\xFE\xFF", "\0\n"sv}}) {
        if (!unread().starts_with(bom)) continue;
        bom_ = bom;
        line_break_ = line_break;
    }
    consume(unread().starts_with(utf8_bom) ? utf8_bom.size() : bom_.size());
}

std::size_t RowReader::find_line_break() {
    const std::string_view bytes = unread();
    std::size_t at = bytes.find(line_break_, searched_);
    // In UTF-16 the same two bytes may be halves of two other characters.
    while (!bom_.empty() && at != std::string_view::npos && at % 2 != 0) {
        at = bytes.find(line_break_, at + 1);
    }
    searched_ = at == std::string_view::npos ? bytes.size() / 2 * 2 : 0;
    return at;
}

bool RowReader::is_blank(std::string_view line) const {
    const std::size_t low_byte = line_break_[0] == '\n' ? 0 : 1;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const char byte = line[i];
        const bool is_space = byte == ' ' || byte == '\t' || byte == '\r';
        if (bom_.empty() || i % 2 == low_byte ? !is_space : byte != '\0') return false;
    }
    return true;
}

void RowReader::take_line(Batch& batch, std::size_t size) {
    const std::string_view line = unread().substr(0, size);
    consume(size);
    ++line_;
    if (is_blank(line)) return;
    const std::size_t offset = batch.bytes.size();
    // The line break stays, so that a CR before it is seen to be part of a CRLF.
    batch.bytes.append(bom_).append(line).append(line_break_);
    batch.rows.push_back({offset, batch.bytes.size() - offset, line_});
    batch.bytes += '\0';
}

void RowReader::consume(std::size_t size) {
    begin_ += size;
    offset_ += size;
    searched_ = 0;
}

}  // namespace sennit::cli
