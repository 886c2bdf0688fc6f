#include "grammar/source.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "grammar/formatting.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::grammar {
namespace {

using namespace std::string_view_literals;

constexpr auto npos = std::string_view::npos;
constexpr std::string_view save_as_utf8 = "save the file as UTF-8";

// The text as far as it could be read, and what stopped the reading.
struct Decoded {
    std::string_view text;
    std::string fault;
};

// How much is certainly ASCII with no NUL or CR. Each block is searched while it is in the cache.
std::size_t plain_prefix(std::string_view bytes) {
    constexpr std::size_t block_size = 16384;
    for (std::size_t at = 0; at < bytes.size(); at += block_size) {
        const std::string_view block = bytes.substr(at, block_size);
        if (text::ascii_prefix(block) < block.size() || block.find('\0') != npos ||
            block.find('\r') != npos) {
            return at;
        }
    }
    return bytes.size();
}

// Without a byte order mark, wide encodings show in the zeros beside their ASCII characters.
std::string_view unmarked_encoding(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, 256);
    std::array<std::size_t, 4> zeros{};
    for (std::size_t i = 0; i < sample.size(); ++i) zeros.at(i % 4) += sample[i] == '\0' ? 1 : 0;
    const std::size_t quads = sample.size() / 4;
    if (quads > 0 && std::min(zeros[1], zeros[2]) * 2 > quads &&
        (zeros[0] == 0) != (zeros[3] == 0)) {
        return "UTF-32";
    }
    const std::size_t even = zeros[0] + zeros[2];
    const std::size_t odd = zeros[1] + zeros[3];
    const bool one_sided = std::max(even, odd) > 8 * std::min(even, odd);
    const bool frequent = std::max(even, odd) > quads / 2 + 1 || (even + odd) * 2 == sample.size();
    if (bytes.size() % 2 == 0 && one_sided && frequent) return "UTF-16 without a byte order mark";
    return {};
}

Decoded decode_utf16(std::string_view bytes, bool big_endian, std::string& out) {
    const auto take_unit = [&] {
        const char32_t first = static_cast<unsigned char>(bytes[0]);
        const char32_t second = static_cast<unsigned char>(bytes[1]);
        bytes.remove_prefix(2);
        return big_endian ? first << 8 | second : second << 8 | first;
    };
    out.reserve(bytes.size() / 2);
    while (bytes.size() >= 2) {
        char32_t code = take_unit();
        if (code >= 0xD800 && code < 0xDC00 && bytes.size() >= 2) {
            const char32_t low = take_unit();
            if (low >= 0xDC00 && low < 0xE000)
                code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
        if (!text::is_scalar(code)) return {out, "invalid UTF-16: half of a surrogate pair"};
        std::array<char, text::max_encoded_size> encoded{};
        out.append(encoded.data(), text::encode(code, encoded.data()));
    }
    return {out, bytes.empty() ? "" : "invalid UTF-16: the file ends within a character"};
}

// Deals with byte order marks. The result may still be invalid UTF-8.
Decoded decode(std::string_view bytes, std::string& storage) {
    if (bytes.starts_with("\xEF\xBB\xBF")) return {bytes.substr(3), {}};
    const bool utf32 = bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv);
    if (!utf32 && (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))) {
        return decode_utf16(bytes.substr(2), bytes[0] == '\xFE', storage);
    }
    const std::string_view other = utf32 ? "UTF-32" : unmarked_encoding(bytes);
    if (other.empty()) return {bytes, {}};
    return {{}, fmt::format("the file's encoding is {}, not UTF-8", other)};
}

std::string without_crlf(std::string_view text) {
    std::string out;
    out.reserve(text.size());
    for (std::size_t at = text.find("\r\n"); at != npos; at = text.find("\r\n")) {
        out += text.substr(0, at);
        text.remove_prefix(at + 1);
    }
    return out += text;
}

}  // namespace

Source::Source(std::string path, std::string_view bytes) : path_(std::move(path)) {
    const auto check_size = [this](std::string_view whole) {
        if (whole.size() <= max_source_size) return;
        fail({}, fmt::format("the file is larger than the limit of {} MiB", max_source_size >> 20));
    };
    check_size(bytes);
    const Decoded decoded = decode(bytes, decoded_);
    check_size(decoded.text);
    text_ = decoded.text;

    const std::size_t plain = plain_prefix(text_);
    if (text_.find("\r\n", plain) != npos) {
        decoded_ = without_crlf(text_);
        text_ = decoded_;
    }
    const auto fail_at = [this](std::size_t at, std::string message, std::string_view hint) {
        const auto offset = static_cast<std::uint32_t>(at);
        fail({offset, offset}, std::move(message), std::string(hint));
    };
    const std::size_t valid = plain + text::valid_prefix(text_.substr(plain));
    if (const std::size_t nul = text_.find('\0', plain); nul < valid) {
        fail_at(nul, "a NUL byte is not allowed in a text file",
                "if the file is UTF-16 without a byte order mark, save it as UTF-8");
    }
    if (valid < text_.size()) {
        fail_at(valid,
                fmt::format("the file's encoding is not UTF-8: byte 0x{:02X} is invalid here",
                            static_cast<unsigned char>(text_[valid])),
                "it may be Latin-1 or Windows-1252; save the file as UTF-8");
    }
    if (!decoded.fault.empty()) fail_at(text_.size(), decoded.fault, save_as_utf8);
}

Source::Line Source::line_at(std::uint32_t offset) const {
    if (line_starts_.empty()) {
        line_starts_.push_back(0);
        for (std::size_t at = text_.find('\n'); at != npos; at = text_.find('\n', at + 1)) {
            line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
        }
    }
    const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
    const auto end = next == line_starts_.end() ? text_.size() : *next - 1;
    return {static_cast<std::uint32_t>(next - line_starts_.begin()),
            {*(next - 1), static_cast<std::uint32_t>(end)}};
}

Position Source::position(Range range) const {
    const Line line = line_at(range.begin);
    const std::uint32_t begin = std::min(range.begin, line.range.end);
    const auto width = [this](std::uint32_t from, std::uint32_t to) {
        return static_cast<std::uint32_t>(text::count_characters(text_.substr(from, to - from)));
    };
    return {path_, line.number, 1 + width(line.range.begin, begin),
            width(begin, std::clamp(range.end, begin, line.range.end)),
            std::string(text_.substr(line.range.begin, line.range.end - line.range.begin))};
}

Error Source::error(Range range, std::string message, std::string hint) const {
    return {ErrorKind::compile, std::move(message), std::move(hint), position(range), {}};
}

void Source::fail(Range range, std::string message, std::string hint) const {
    throw Failure{error(range, std::move(message), std::move(hint))};
}

}  // namespace sennit::grammar
