#include "compiler/cli/decoder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "compiler/cli/report.hpp"

namespace sennit::cli {
namespace {

using namespace std::string_view_literals;

// Upper case, with only letters and digits: `latin-1` is `LATIN1`.
std::string bare_name(std::string_view name) {
    std::string bare;
    for (const char byte : name) {
        if (byte >= 'a' && byte <= 'z') bare += static_cast<char>(byte - 'a' + 'A');
        if ((byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9')) bare += byte;
    }
    return bare;
}

std::unique_ptr<Converter> open_converter(const std::string& name) {
    std::string bare = bare_name(name);
    // A suffix such as //IGNORE would drop text in silence.
    if (bare.empty() || name.find('/') != std::string::npos) return nullptr;
    // Files that are called Latin-1 mostly come from Windows, which has `€` and quotation marks
    // where Latin-1 has unused controls.
    const bool is_western = bare == "LATIN1" || bare == "ISO88591" || bare == "WINDOWS1252";
    if (bare == "MACROMAN") bare = "MACINTOSH";
    std::unique_ptr<Converter> converter = Converter::open(is_western ? "CP1252" : name);
    return converter ? std::move(converter) : Converter::open(bare);
}

}  // namespace

bool is_known_encoding(const std::string& name) {
    return open_converter(name) != nullptr;
}

std::string encoding_of(std::string_view start, const std::string& named) {
    if (start.starts_with("\xEF\xBB\xBF")) return {};
    if (start.starts_with("\xFF\xFE\0\0"sv) || start.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
    if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")) return "UTF-16";
    return bare_name(named) == "UTF8" ? "" : named;
}

Error with_encoding_hint(Error error) {
    if (error.message.starts_with("the file's encoding is not UTF-8")) {
        error.hint = "name its encoding, as in `--encoding windows-1252`, or save it as UTF-8";
    } else if (error.message.starts_with("the file's encoding is UTF-") ||
               error.message.starts_with("a NUL byte")) {
        error.hint = "name its encoding, as in `--encoding utf-16le`, or save it as UTF-8";
    }
    return error;
}

Decoder::Decoder(std::string path, std::string encoding)
    : encoding_(std::move(encoding)),
      converter_(open_converter(encoding_)),
      position_{std::move(path), 1, 1, 0, {}} {
    if (converter_) return;
    fail(ErrorKind::input, position_.file,
         fmt::format("this system cannot convert the encoding {}", encoding_),
         "save the file as UTF-8");
}

std::string Decoder::decode(std::string_view bytes) {
    std::string text;
    if (invalid_byte_) return text;
    unfinished_ += bytes;
    const auto [used, is_invalid] = converter_->convert(unfinished_, text);
    unfinished_.erase(0, used);
    if (is_invalid || (bytes.empty() && !unfinished_.empty())) {
        invalid_byte_ = static_cast<unsigned char>(unfinished_[0]);
    }
    advance_over(text);
    return text;
}

void Decoder::advance_over(std::string_view text) {
    if (const std::size_t last = text.rfind('\n'); last != std::string_view::npos) {
        position_.line += static_cast<std::uint32_t>(std::count(text.begin(), text.end(), '\n'));
        position_.column = 1;
        text.remove_prefix(last + 1);
    }
    const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
    position_.column +=
        static_cast<std::uint32_t>(std::count_if(text.begin(), text.end(), starts_character));
}

void Decoder::check() const {
    if (!invalid_byte_) return;
    throw Exception(Error{ErrorKind::input,
                          fmt::format("the file is not valid {}: byte 0x{:02X} is wrong here",
                                      encoding_, *invalid_byte_),
                          "give `--encoding` the one that it was saved in",
                          position_,
                          {}});
}

}  // namespace sennit::cli
