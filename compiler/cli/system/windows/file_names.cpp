#include "compiler/cli/system/file_names.hpp"

#include <algorithm>
#include <array>

#include "compiler/cli/system/windows/api.hpp"

namespace sennit::cli {
namespace {

constexpr auto npos = std::string_view::npos;
constexpr std::size_t longest_short_stem = 8;

// These name a device in any directory, and with any extension.
bool is_device_name(std::string_view stem) {
    constexpr std::array names = {"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"};
    // A port's number may be a superscript 1, 2 or 3.
    constexpr std::array superscripts = {"\xC2\xB9", "\xC2\xB2", "\xC2\xB3"};
    const std::string name = comparable_path(stem.substr(0, stem.find_last_not_of(' ') + 1));
    if (std::count(names.begin(), names.end(), name) != 0) return true;
    if (!name.starts_with("COM") && !name.starts_with("LPT")) return false;
    const std::string port = name.substr(3);
    return (port.size() == 1 && port[0] >= '0' && port[0] <= '9') ||
           std::count(superscripts.begin(), superscripts.end(), port) != 0;
}

// Windows may give any long name a second one, such as LONGNA~1.TXT.
bool looks_shortened(std::string_view stem) {
    const std::size_t last = stem.find_last_not_of("0123456789");
    return stem.size() <= longest_short_stem && last != npos && last + 1 < stem.size() &&
           stem[last] == '~';
}

}  // namespace

std::string fault_in_file_name(std::string_view name) {
    for (const char byte : name) {
        if (static_cast<unsigned char>(byte) < ' ') return "Windows forbids: it has a control code";
        if (std::string_view(R"(<>:"|?*)").find(byte) != npos) {
            return std::string("Windows forbids: it has `") + byte + '`';
        }
    }
    if (name.ends_with('.') || name.ends_with(' ')) {
        return "ends in a dot or a space, which Windows would drop";
    }
    const std::string_view stem = name.substr(0, name.find('.'));
    if (is_device_name(stem)) return "Windows keeps for a device";
    return looks_shortened(stem) ? "Windows may use as the short name of another file" : "";
}

std::string comparable_path(std::string_view path) {
    std::wstring wide = widened(path);
    const auto size = static_cast<int>(wide.size());
    LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), size, wide.data(), size);
    return narrowed(wide);
}

std::string null_device() {
    return "NUL";
}

}  // namespace sennit::cli
