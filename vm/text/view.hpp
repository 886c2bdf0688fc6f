#pragma once

#include <cstddef>
#include <string_view>

namespace sennit::text {

// The text from one place up to another. libc++ has a constructor for this only from version 14.
constexpr std::string_view between(const char* begin, const char* end) {
    return {begin, static_cast<std::size_t>(end - begin)};
}

}  // namespace sennit::text
