#include "compiler/cli/system/entries.hpp"

#include <algorithm>

#include "compiler/cli/system/windows/api.hpp"
#include "compiler/imports/file_system.hpp"
#include "compiler/imports/paths.hpp"

namespace sennit::cli {
namespace {

// The paths of the files, and not the directories, that a pattern finds.
std::vector<std::string> files_matching(const std::string& pattern) {
    std::vector<std::string> paths;
    WIN32_FIND_DATAW found{};
    HANDLE search = FindFirstFileW(native_path(pattern).c_str(), &found);
    if (search == INVALID_HANDLE_VALUE) return paths;
    const std::string directory = compiler::directory_of(pattern);
    do {
        if ((found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0) continue;
        paths.push_back(directory + narrowed(found.cFileName));
    } while (FindNextFileW(search, &found) != 0);
    FindClose(search);
    return paths;
}

}  // namespace

EntryKind kind_of(const std::string& path) {
    const std::wstring native = native_path(path);
    if (is_device(native)) return EntryKind::other;
    const DWORD attributes = GetFileAttributesW(native.c_str());
    if (attributes != INVALID_FILE_ATTRIBUTES) {
        const bool is_directory = (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
        return is_directory ? EntryKind::directory : EntryKind::regular;
    }
    const DWORD failure = GetLastError();
    if (failure == ERROR_FILE_NOT_FOUND || failure == ERROR_PATH_NOT_FOUND) {
        return EntryKind::missing;
    }
    throw_windows_error(failure);
}

bool can_write(const std::string& path) {
    try {
        Descriptor::open_to_write(path);
        return true;
    } catch (const std::system_error&) {
        return false;
    }
}

std::string absolute_path(const std::string& path) {
    return narrowed(compiler::full_path(path));
}

std::string follow_final_links(std::string path) {
    const std::wstring native = native_path(path);
    if (is_device(native)) return path;
    const DWORD attributes = GetFileAttributesW(native.c_str());
    const bool may_be_link =
        attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0;
    const std::string real = may_be_link ? compiler::real_path(path) : "";
    return real.empty() ? path : real;
}

std::vector<std::string> expand_wildcards(const std::string& pattern) {
    if (compiler::name_of(pattern).find_first_of("*?") == std::string::npos) return {pattern};
    std::vector<std::string> paths = files_matching(pattern);
    if (paths.empty()) return {pattern};
    std::sort(paths.begin(), paths.end());
    return paths;
}

bool make_directory(const std::string& path) {
    const std::wstring native = native_path(path);
    if (CreateDirectoryW(native.c_str(), nullptr) != 0) return true;
    const DWORD failure = GetLastError();
    if (!compiler::is_directory(path)) throw_windows_error(failure);
    return false;
}

void move_file(const std::string& from, const std::string& to) {
    check(MoveFileExW(native_path(from).c_str(), native_path(to).c_str(),
                      MOVEFILE_REPLACE_EXISTING | MOVEFILE_COPY_ALLOWED));
}

// A hard link could not be removed again while another program had the file open.
void set_aside(const std::string& path, const std::string& backup) {
    const DWORD attributes = GetFileAttributesW(native_path(path).c_str());
    if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) != 0) {
        throw_windows_error(ERROR_ACCESS_DENIED);
    }
    move_file(path, backup);
}

void remove_entry(const std::string& path) noexcept {
    const std::wstring native = native_path(path);
    if (DeleteFileW(native.c_str()) == 0) RemoveDirectoryW(native.c_str());
}

void remove_directory_of_files(const std::string& path) noexcept {
    for (const std::string& file : files_matching(path + "/*")) remove_entry(file);
    remove_entry(path);
}

}  // namespace sennit::cli
