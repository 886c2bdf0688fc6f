#include "compiler/cli/text_stream.hpp"

#include <algorithm>

namespace sennit::cli {
namespace {

constexpr std::size_t read_size = std::size_t{256} << 10;
constexpr int wait_milliseconds = 50;
constexpr std::string_view utf8_bom = "\xEF\xBB\xBF";
constexpr std::size_t longest_bom = 4;

}  // namespace

void TextStream::append(std::string_view text) {
    buffer_.resize(std::max(buffer_.size(), end_ + text.size()));
    std::copy(text.begin(), text.end(), &buffer_[end_]);
    end_ += text.size();
}

bool TextStream::fill() {
    // The text before a bad byte has been used by now.
    if (decoder_) decoder_->check();
    if (!file_.wait(wait_milliseconds)) return false;
    if (begin_ != 0) std::copy(&buffer_[begin_], &buffer_[end_], buffer_.data());
    end_ -= std::exchange(begin_, 0);
    buffer_.resize(std::max(buffer_.size(), end_ + read_size));
    const std::size_t count = file_.read(&buffer_[end_], read_size);
    offset_ += count;
    has_ended_ = count == 0;
    if (knows_encoding_ && !decoder_) {
        end_ += count;
        return true;
    }

    std::string_view bytes(&buffer_[end_], count);
    if (!knows_encoding_) {
        bytes = opening_.append(bytes);
        if (!has_ended_ && bytes.size() < longest_bom && !bytes.ends_with('\n')) return true;
        knows_encoding_ = true;
        encoding_ = encoding_of(bytes, encoding_);
        if (encoding_.empty()) {
            append(bytes.substr(bytes.starts_with(utf8_bom) ? utf8_bom.size() : 0));
            return true;
        }
        decoder_.emplace(file_.name(), encoding_);
    }
    if (!bytes.empty()) append(decoder_->decode(bytes));
    if (has_ended_) {
        append(decoder_->decode({}));
        decoder_->check();
    }
    return true;
}

}  // namespace sennit::cli
