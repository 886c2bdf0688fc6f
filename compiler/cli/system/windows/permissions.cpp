#include "compiler/cli/system/permissions.hpp"

#include "compiler/cli/system/windows/api.hpp"

namespace sennit::cli {

// Descriptor::create has done all that there is to do.
bool copy_permissions(const std::string& /*model*/, const Descriptor& /*fresh*/) {
    return true;
}

bool has_other_names(const std::string& path) {
    HANDLE file =
        CreateFileW(native_path(path).c_str(), 0, share_all, nullptr, OPEN_EXISTING, 0, nullptr);
    if (file == INVALID_HANDLE_VALUE) return false;
    BY_HANDLE_FILE_INFORMATION facts{};
    const bool is_linked =
        GetFileInformationByHandle(file, &facts) != 0 && facts.nNumberOfLinks > 1;
    CloseHandle(file);
    return is_linked;
}

void rename_over(const std::string& from, const std::string& to) {
    check(
        MoveFileExW(native_path(from).c_str(), native_path(to).c_str(), MOVEFILE_REPLACE_EXISTING));
}

}  // namespace sennit::cli
