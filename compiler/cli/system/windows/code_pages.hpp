#pragma once

#include <optional>
#include <string_view>

namespace sennit::cli {

// Windows has numbers for these, but does not convert them.
inline constexpr unsigned utf16_little = 1200;
inline constexpr unsigned utf16_big = 1201;
inline constexpr unsigned utf32_little = 12000;
inline constexpr unsigned utf32_big = 12001;

inline constexpr unsigned us_ascii = 20127;
inline constexpr unsigned gb18030 = 54936;

// The number of the encoding that iconv would know by this name, in upper case and with only its
// letters and digits.
std::optional<unsigned> code_page_named(std::string_view name);

}  // namespace sennit::cli
