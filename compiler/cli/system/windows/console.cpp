#include "compiler/cli/system/windows/console.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <mutex>

namespace sennit::cli {
namespace {

constexpr wchar_t control_d = 0x04;
constexpr wchar_t control_z = 0x1A;
constexpr DWORD longest_line = 16384;
// Old consoles refuse much more at once.
constexpr std::size_t largest_write = 8192;

// The size without a character that has only begun.
std::size_t whole_characters(std::string_view bytes) {
    for (std::size_t back = 1; back <= std::min<std::size_t>(3, bytes.size()); ++back) {
        const auto byte = static_cast<unsigned char>(bytes[bytes.size() - back]);
        const auto size = static_cast<std::size_t>(std::countl_one(byte));
        if (size != 1) return bytes.size() - (size > back ? back : 0);
    }
    return bytes.size();
}

// None after Ctrl-C, and empty at the end.
std::optional<std::string> read_line(HANDLE console) {
    std::wstring line(longest_line, L'\0');
    CONSOLE_READCONSOLE_CONTROL control{sizeof control, 0, 1U << control_d, 0};
    DWORD size = 0;
    const BOOL succeeded = ReadConsoleW(console, line.data(), longest_line, &size, &control);
    if (succeeded == FALSE && GetLastError() != ERROR_OPERATION_ABORTED) throw_windows_error();
    if (succeeded == FALSE || size == 0) return std::nullopt;
    line.resize(line[0] == control_z ? 0 : size);
    line.resize(std::min(line.find(control_d), line.size()));
    if (line.ends_with(L"\r\n")) line.erase(line.size() - 2, 1);
    return narrowed(line);
}

}  // namespace

bool is_console(HANDLE handle) {
    DWORD mode = 0;
    return GetFileType(handle) == FILE_TYPE_CHAR && GetConsoleMode(handle, &mode) != 0;
}

std::optional<std::size_t> read_console(HANDLE console, std::span<char> room) {
    static std::string unread;  // The command reads standard input from one place only.
    if (unread.empty()) {
        std::optional<std::string> line = read_line(console);
        if (!line) return std::nullopt;
        unread = std::move(*line);
    }
    const std::size_t count = unread.copy(room.data(), room.size());
    unread.erase(0, count);
    return count;
}

void write_console(HANDLE console, std::string_view bytes) {
    static std::mutex mutex;
    static std::map<HANDLE, std::string> unwritten;
    const std::lock_guard lock(mutex);
    std::string& text = unwritten[console];
    for (std::size_t at = 0; at < bytes.size(); at += largest_write) {
        text += bytes.substr(at, largest_write);
        const std::size_t whole = whole_characters(text);
        const std::wstring wide = widened({text.data(), whole});
        text.erase(0, whole);
        for (DWORD done = 0, count = 0; done < wide.size(); done += count) {
            check(WriteConsoleW(console, &wide[done], static_cast<DWORD>(wide.size()) - done,
                                &count, nullptr));
        }
    }
}

}  // namespace sennit::cli
