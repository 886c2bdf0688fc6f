#ifdef _WIN32

#include <share.h>

#include <memory>

#include "compiler/imports/file_system.hpp"
#include "compiler/imports/paths.hpp"
#include "compiler/imports/windows.hpp"

namespace sennit::compiler {
namespace {

using Entry = std::unique_ptr<void, decltype(&CloseHandle)>;

// Opens a file or a directory only to ask about it. Null on failure.
Entry entry_at(const std::string& path) {
    HANDLE handle = CreateFileW(native_path(path).c_str(), 0, share_all, nullptr, OPEN_EXISTING,
                                FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    return {handle == INVALID_HANDLE_VALUE ? nullptr : handle, CloseHandle};
}

bool describe(const Entry& entry, BY_HANDLE_FILE_INFORMATION& facts) {
    return entry && GetFileInformationByHandle(entry.get(), &facts) != 0;
}

}  // namespace

bool is_missing(const std::string& path) {
    if (entry_at(path)) return false;
    return GetLastError() == ERROR_FILE_NOT_FOUND || GetLastError() == ERROR_PATH_NOT_FOUND;
}

bool is_directory(const std::string& path) {
    const DWORD attributes = GetFileAttributesW(native_path(path).c_str());
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

bool is_same_file(const std::string& a, const std::string& b) {
    // On some file systems, a file's number holds only while it is open.
    const Entry entry_a = entry_at(a);
    const Entry entry_b = entry_at(b);
    BY_HANDLE_FILE_INFORMATION first{};
    BY_HANDLE_FILE_INFORMATION second{};
    if (!describe(entry_a, first) || !describe(entry_b, second)) return false;
    // Others number no file at all.
    if (first.nFileIndexHigh == 0 && first.nFileIndexLow == 0) return real_path(a) == real_path(b);
    return first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}

std::string real_path(const std::string& path) {
    const Entry entry = entry_at(path);
    if (!entry) return {};
    const std::wstring found = text_from([&entry](wchar_t* into, DWORD room) {
        return GetFinalPathNameByHandleW(entry.get(), into, room, 0);
    });
    // The drivers of some RAM disks cannot say.
    std::string real = with_forward_slashes(narrowed(found.empty() ? native_path(path) : found));
    if (real.starts_with("//?/UNC/")) real.replace(0, 8, "//") += '/';  // A root ends in a slash.
    return without_final_slash(real.starts_with("//?/") ? real.substr(4) : real);
}

std::string link_target(const std::string& path) {
    std::string real = real_path(path);
    return real == path ? std::string() : real;
}

std::FILE* open_to_read(const std::string& path) {
    // `N` keeps the file from the host's child processes.
    return _wfsopen(native_path(path).c_str(), L"rbN", _SH_DENYNO);
}

}  // namespace sennit::compiler

#endif
