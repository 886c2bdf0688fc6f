#include "compiler/cli/system/windows/api.hpp"

#include <array>
#include <optional>

namespace sennit::cli {
namespace {

// Unlike std::system_category, this gives UTF-8 in any language.
class WindowsCategory : public std::error_category {
  public:
    [[nodiscard]] const char* name() const noexcept override { return "windows"; }

    [[nodiscard]] std::string message(int number) const override {
        std::array<wchar_t, 512> words{};
        const DWORD size =
            FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS |
                               FORMAT_MESSAGE_MAX_WIDTH_MASK,
                           nullptr, static_cast<DWORD>(number), 0, words.data(),
                           static_cast<DWORD>(words.size()), nullptr);
        std::string text = narrowed({words.data(), size});
        text.erase(text.find_last_not_of(". \r\n") + 1);
        return text.empty() ? "Windows error " + std::to_string(number) : text;
    }
};

std::optional<std::errc> standard_error(DWORD number) {
    switch (number) {
        case ERROR_FILE_NOT_FOUND:
        case ERROR_PATH_NOT_FOUND: return std::errc::no_such_file_or_directory;
        case ERROR_ACCESS_DENIED: return std::errc::permission_denied;
        case ERROR_WRITE_PROTECT: return std::errc::read_only_file_system;
        case ERROR_FILE_EXISTS:
        case ERROR_ALREADY_EXISTS: return std::errc::file_exists;
        case ERROR_DISK_FULL:
        case ERROR_HANDLE_DISK_FULL: return std::errc::no_space_on_device;
        case ERROR_BROKEN_PIPE:
        case ERROR_PIPE_NOT_CONNECTED:
        case ERROR_NO_DATA: return std::errc::broken_pipe;
        default: return std::nullopt;
    }
}

}  // namespace

void throw_windows_error(DWORD number) {
    static const WindowsCategory category;
    if (const auto standard = standard_error(number)) {
        throw std::system_error(std::make_error_code(*standard));
    }
    throw std::system_error(static_cast<int>(number), category);
}

}  // namespace sennit::cli
