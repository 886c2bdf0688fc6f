#ifdef _WIN32

#include "compiler/imports/windows.hpp"

#include "vm/text/utf8.hpp"

namespace sennit::compiler {
namespace {

// Windows keeps room for a short file name after the path of a directory.
constexpr std::size_t longest_plain_path = MAX_PATH - 13;

bool starts_with_surrogate(std::string_view bytes) {
    return bytes.size() >= 3 && bytes[0] == '\xED' && text::is_continuation(bytes[1]) &&
           text::is_continuation(bytes[2]);
}

}  // namespace

std::string narrowed(std::wstring_view wide) {
    std::string bytes(wide.size() * 3, '\0');
    char* out = bytes.data();
    for (std::size_t i = 0; i < wide.size(); ++i) {
        char32_t code = wide[i];
        if (i + 1 < wide.size() && IS_SURROGATE_PAIR(wide[i], wide[i + 1])) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (wide[++i] & 0x3FFU));
        }
        out = text::encode(code, out);
    }
    bytes.resize(static_cast<std::size_t>(out - bytes.data()));
    return bytes;
}

void append_utf16(char32_t code, std::wstring& wide) {
    if (code > 0xFFFF) wide += static_cast<wchar_t>(0xD800 + ((code - 0x10000) >> 10));
    wide += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FF) : code);
}

std::wstring widened(std::string_view bytes) {
    std::wstring wide;
    while (!bytes.empty()) {
        const std::size_t size = starts_with_surrogate(bytes) ? 3 : text::valid_prefix(bytes);
        for (const char* at = bytes.data(); at != bytes.data() + size;) {
            append_utf16(text::decode(at), wide);
        }
        if (size == 0) wide += L'\xFFFD';
        bytes.remove_prefix(size == 0 ? 1 : size);
    }
    return wide;
}

std::wstring full_path(const std::string& path) {
    const std::wstring given = widened(path);
    std::wstring full = text_from([&given](wchar_t* into, DWORD room) {
        return GetFullPathNameW(given.c_str(), room, into, nullptr);
    });
    return full.empty() ? given : full;
}

std::wstring native_path(const std::string& path) {
    std::wstring full = full_path(path);
    const bool is_marked = full.starts_with(LR"(\\?\)") || full.starts_with(LR"(\\.\)");
    if (is_marked || full.size() <= longest_plain_path) return full;
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

}  // namespace sennit::compiler

#endif
