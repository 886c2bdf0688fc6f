// The Windows API, and the UTF-16 that it takes. Only sources for Windows include this.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#include <string>
#include <string_view>

namespace sennit::compiler {

// Lets other processes go on using a file that we have open, as they can on other systems.
inline constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

// A name may hold half of a surrogate pair. That becomes three bytes which are not valid UTF-8, and
// those become it again. Any other invalid byte becomes U+FFFD.
std::string narrowed(std::wstring_view wide);
std::wstring widened(std::string_view bytes);
void append_utf16(char32_t code, std::wstring& wide);

// Absolute, with backslashes. A device such as NUL comes out as `\\.\NUL`.
std::wstring full_path(const std::string& path);
// The same, in the form that may be longer than MAX_PATH if it needs to be.
std::wstring native_path(const std::string& path);

// The text from a function that fills a buffer, or else returns the size that it needs.
template <class Fill>
std::wstring text_from(Fill fill) {
    std::wstring text(MAX_PATH, L'\0');
    for (;;) {
        const DWORD size = fill(text.data(), static_cast<DWORD>(text.size()));
        const bool fits = size < text.size();
        text.resize(fits ? size : size + 1);
        if (fits) return text;
    }
}

}  // namespace sennit::compiler
