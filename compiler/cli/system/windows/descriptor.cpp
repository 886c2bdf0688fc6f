// This goes round the C runtime, so no line break is translated and Ctrl-Z is a byte like any
// other.
#include "compiler/cli/system/descriptor.hpp"

#include <algorithm>
#include <vector>

#include "compiler/cli/system/signals.hpp"
#include "compiler/cli/system/windows/api.hpp"
#include "compiler/cli/system/windows/console.hpp"
#include "compiler/cli/system/windows/read_ahead.hpp"
#include "compiler/imports/file_system.hpp"

namespace sennit::cli {
namespace {

// A network drive may refuse more at once.
constexpr std::size_t largest_transfer = std::size_t{16} << 20;

constexpr DWORD kept_attributes = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM |
                                  FILE_ATTRIBUTE_NOT_CONTENT_INDEXED | FILE_ATTRIBUTE_ENCRYPTED;

DWORD transfer_size(std::size_t size) {
    return static_cast<DWORD>(std::min(size, largest_transfer));
}

LARGE_INTEGER large(std::uint64_t number) {
    LARGE_INTEGER result{};
    result.QuadPart = static_cast<LONGLONG>(number);
    return result;
}

std::intptr_t open_existing(const std::string& path, DWORD access) {
    std::wstring native = native_path(path);
    if (lstrcmpiW(native.c_str(), LR"(\\.\CON)") == 0) {
        // Without both kinds of access, it would not be seen to be a console.
        native = access == GENERIC_READ ? L"CONIN$" : L"CONOUT$";
        access = GENERIC_READ | GENERIC_WRITE;
    }
    HANDLE file =
        CreateFileW(native.c_str(), access, share_all, nullptr, OPEN_EXISTING, 0, nullptr);
    if (file != INVALID_HANDLE_VALUE) return reinterpret_cast<std::intptr_t>(file);
    const DWORD failure = GetLastError();
    if (!compiler::is_directory(path)) throw_windows_error(failure);
    throw std::system_error(std::make_error_code(std::errc::is_a_directory));
}

// A security descriptor with the file's access control list. Empty if it has none, or if that
// forbids us to delete the file: we could then neither rename nor remove a file that was like it.
std::vector<char> access_list_of(const std::wstring& path) {
    HANDLE file = CreateFileW(path.c_str(), DELETE, share_all, nullptr, OPEN_EXISTING, 0, nullptr);
    if (file == INVALID_HANDLE_VALUE && GetLastError() == ERROR_ACCESS_DENIED) return {};
    if (file != INVALID_HANDLE_VALUE) CloseHandle(file);
    DWORD size = 0;
    GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    std::vector<char> list(size);
    if (GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, list.data(), size, &size) == 0) {
        list.clear();
    }
    return list;
}

}  // namespace

Descriptor::~Descriptor() {
    if (is_owned_) CloseHandle(handle_of(*this));
}

Descriptor Descriptor::standard(Stream stream) noexcept {
    const DWORD which = stream == Stream::input    ? STD_INPUT_HANDLE
                        : stream == Stream::output ? STD_OUTPUT_HANDLE
                                                   : STD_ERROR_HANDLE;
    return {reinterpret_cast<std::intptr_t>(GetStdHandle(which)), false};
}

Descriptor Descriptor::open_to_read(const std::string& path) {
    return {open_existing(path, GENERIC_READ), true};
}

Descriptor Descriptor::open_to_write(const std::string& path) {
    return {open_existing(path, GENERIC_WRITE), true};
}

// The file has its model's access control list and attributes from the start.
Descriptor Descriptor::create(const std::string& path, const std::string& model) {
    std::vector<char> list;
    DWORD attributes = 0;
    if (!model.empty()) {
        const std::wstring old = native_path(model);
        list = access_list_of(old);
        attributes = GetFileAttributesW(old.c_str());
        attributes = attributes == INVALID_FILE_ATTRIBUTES ? 0 : attributes & kept_attributes;
    }
    SECURITY_ATTRIBUTES security{sizeof security, list.empty() ? nullptr : list.data(), FALSE};
    const std::wstring native = native_path(path);
    const HoldSignals held;  // Or it might be made just after Ctrl-C has cleaned up.
    HANDLE file = CreateFileW(native.c_str(), GENERIC_READ | GENERIC_WRITE, share_all, &security,
                              CREATE_NEW, attributes, nullptr);
    if (file == INVALID_HANDLE_VALUE) throw_windows_error();
    return {reinterpret_cast<std::intptr_t>(file), true};
}

std::optional<Descriptor> Descriptor::named_by(const std::string& /*path*/) {
    return std::nullopt;
}

Descriptor Descriptor::duplicate() const {
    HANDLE copy = nullptr;
    check(DuplicateHandle(GetCurrentProcess(), handle_of(*this), GetCurrentProcess(), &copy, 0,
                          FALSE, DUPLICATE_SAME_ACCESS));
    return {reinterpret_cast<std::intptr_t>(copy), true};
}

std::optional<std::uint64_t> Descriptor::size() const noexcept {
    LARGE_INTEGER size{};
    HANDLE file = handle_of(*this);
    if (GetFileType(file) != FILE_TYPE_DISK || GetFileSizeEx(file, &size) == 0) return std::nullopt;
    return static_cast<std::uint64_t>(size.QuadPart);
}

bool Descriptor::is_at_start() const noexcept {
    LARGE_INTEGER place{};
    return size() && SetFilePointerEx(handle_of(*this), {}, &place, FILE_CURRENT) != 0 &&
           place.QuadPart == 0;
}

bool Descriptor::is_terminal() const noexcept {
    return is_console(handle_of(*this));
}

bool Descriptor::enable_escapes() const noexcept {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(*this), &mode) != 0 &&
           SetConsoleMode(handle_of(*this),
                          mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

bool Descriptor::wait_for_input(int milliseconds) {
    if (!ahead_) {
        if (size()) return true;
        ahead_ = ReadAhead::start(is_owned_ ? duplicate() : Descriptor(handle_, false));
    }
    return ahead_->wait(milliseconds);
}

std::optional<std::size_t> Descriptor::read(std::span<char> room) {
    if (ahead_) return ahead_->read(room);
    HANDLE file = handle_of(*this);
    if (is_console(file)) return read_console(file, room);
    DWORD count = 0;
    if (ReadFile(file, room.data(), transfer_size(room.size()), &count, nullptr) == 0) {
        // The first is how a pipe ends, and the second a message of which more is to come.
        if (GetLastError() != ERROR_BROKEN_PIPE && GetLastError() != ERROR_MORE_DATA) {
            throw_windows_error();
        }
    }
    return count;
}

std::size_t Descriptor::read_at(std::uint64_t offset, std::span<char> room) const {
    HANDLE file = handle_of(*this);
    LARGE_INTEGER place{};
    check(SetFilePointerEx(file, {}, &place, FILE_CURRENT));
    check(SetFilePointerEx(file, large(offset), nullptr, FILE_BEGIN));
    DWORD count = 0;
    const BOOL succeeded = ReadFile(file, room.data(), transfer_size(room.size()), &count, nullptr);
    const DWORD failure = GetLastError();
    check(SetFilePointerEx(file, place, nullptr, FILE_BEGIN));
    if (succeeded == FALSE) throw_windows_error(failure);
    return count;
}

void Descriptor::write(std::string_view bytes) const {
    HANDLE file = handle_of(*this);
    if (is_console(file)) return write_console(file, bytes);
    for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
        check(WriteFile(file, bytes.data(), transfer_size(bytes.size()), &count, nullptr));
    }
}

void Descriptor::reserve(std::uint64_t size) const {
    if (size <= this->size().value_or(0)) return;  // To allocate less would cut the file.
    FILE_ALLOCATION_INFO room{large(size)};
    if (SetFileInformationByHandle(handle_of(*this), FileAllocationInfo, &room, sizeof room) == 0 &&
        GetLastError() == ERROR_DISK_FULL) {
        throw_windows_error();
    }
}

void Descriptor::truncate(std::uint64_t size) const {
    FILE_END_OF_FILE_INFO end{large(size)};
    check(SetFileInformationByHandle(handle_of(*this), FileEndOfFileInfo, &end, sizeof end));
}

void Descriptor::close() {
    HANDLE file = handle_of(*this);
    handle_ = -1;
    if (std::exchange(is_owned_, false)) check(CloseHandle(file));
}

}  // namespace sennit::cli
