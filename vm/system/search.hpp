// Searching bytes in linear time, which std::string_view::find does not promise.
#pragma once

#include <cstddef>
#include <string_view>

namespace sennit::system {

// Where `part` first occurs in `text`, or else the size of the text. It allocates nothing.
std::size_t find_bytes(std::string_view text, std::string_view part) noexcept;
// The same in standard C++.
std::size_t plain_find_bytes(std::string_view text, std::string_view part) noexcept;

}  // namespace sennit::system
