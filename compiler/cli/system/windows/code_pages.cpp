#include "compiler/cli/system/windows/code_pages.hpp"

#include <array>
#include <charconv>
#include <utility>

namespace sennit::cli {
namespace {

// ISO 8859-N is this and N.
constexpr unsigned iso_8859 = 28590;
constexpr unsigned last_iso_part = 16;
// Those below stand for settings, such as the system's own code page.
constexpr unsigned first_code_page = 37;

constexpr std::array named = std::to_array<std::pair<std::string_view, unsigned>>({
    {"UTF8", 65001},
    {"UTF16", utf16_little},
    {"UTF16LE", utf16_little},
    {"UTF16BE", utf16_big},
    {"UTF32", utf32_little},
    {"UTF32LE", utf32_little},
    {"UTF32BE", utf32_big},
    {"ASCII", us_ascii},
    {"USASCII", us_ascii},
    {"MACINTOSH", 10000},
    {"MACCYRILLIC", 10007},
    {"KOI8R", 20866},
    {"KOI8U", 21866},
    {"LATIN2", iso_8859 + 2},
    {"LATIN3", iso_8859 + 3},
    {"LATIN4", iso_8859 + 4},
    {"LATIN5", iso_8859 + 9},
    {"LATIN7", iso_8859 + 13},
    {"LATIN9", iso_8859 + 15},
    {"TIS620", 874},
    {"SHIFTJIS", 932},
    {"SJIS", 932},
    {"WINDOWS31J", 932},
    {"EUCJP", 20932},
    {"GB2312", 936},
    {"GBK", 936},
    {"GB18030", gb18030},
    {"EUCKR", 949},
    {"UHC", 949},
    {"BIG5", 950},
});

std::optional<unsigned> number_after(std::string_view prefix, std::string_view name) {
    if (!name.starts_with(prefix)) return std::nullopt;
    const char* last = name.data() + name.size();
    unsigned number = 0;
    const auto [end, error] = std::from_chars(name.data() + prefix.size(), last, number);
    if (error != std::errc() || end != last) return std::nullopt;
    return number;
}

}  // namespace

std::optional<unsigned> code_page_named(std::string_view name) {
    for (const auto& [known, number] : named) {
        if (known == name) return number;
    }
    if (const auto part = number_after("ISO8859", name); part && *part <= last_iso_part) {
        return iso_8859 + *part;
    }
    for (const std::string_view prefix : {"CP", "WINDOWS", "IBM", ""}) {
        if (const auto number = number_after(prefix, name); number >= first_code_page)
            return number;
    }
    return std::nullopt;
}

}  // namespace sennit::cli
