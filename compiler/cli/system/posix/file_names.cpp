#include "compiler/cli/system/file_names.hpp"

namespace sennit::cli {

std::string fault_in_file_name(std::string_view /*name*/) {
    return {};
}

std::string comparable_path(std::string_view path) {
    std::string result(path);
#ifdef __APPLE__
    // Its disks ignore case, unless they were formatted not to.
    for (char& byte : result) {
        if (byte >= 'a' && byte <= 'z') byte = static_cast<char>(byte - 'a' + 'A');
    }
#endif
    return result;
}

std::string null_device() {
    return "/dev/null";
}

}  // namespace sennit::cli
