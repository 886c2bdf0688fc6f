// Respelling a name, such as HTTPServer, as http_server or httpServer.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "vm/text/unicode.hpp"

namespace sennit::text {

enum class NameStyle : std::uint8_t { snake, kebab, camel, pascal };

// Each character may gain a separator.
constexpr std::size_t max_size_in_style(std::size_t size) {
    return max_size_in_case(size) + size;
}

// Words end at `_`, `-` and blanks, before a capital that follows a small letter, and before the
// last of several capitals if a small letter follows it. Returns the end of what it writes.
char* write_in_style(NameStyle style, std::string_view name, char* out);

}  // namespace sennit::text
