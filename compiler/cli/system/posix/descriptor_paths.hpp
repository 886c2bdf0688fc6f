#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace sennit::cli {

// The number in /dev/fd/N, which is where /dev/stdout leads. Such a file is already open, perhaps
// for appending, and must be neither replaced nor opened again.
inline std::optional<int> descriptor_in(std::string_view path) {
    const char* last = path.data() + path.size();
    for (const std::string_view prefix : {"/dev/fd/", "/proc/self/fd/"}) {
        if (!path.starts_with(prefix)) continue;
        int number = 0;
        const auto [end, error] = std::from_chars(path.data() + prefix.size(), last, number);
        if (error == std::errc() && end == last) return number;
    }
    return std::nullopt;
}

}  // namespace sennit::cli
