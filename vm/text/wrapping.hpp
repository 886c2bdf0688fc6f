// Breaking long lines at spaces.
#pragma once

#include <cstdint>
#include <string_view>

namespace sennit::text {

// Copies padded text to padded room of the same size, and returns the end. No line is then longer
// than `width` characters, unless it is one word. The spaces at a break are dropped, and all others
// kept. `is_ascii` need not be set.
char* write_wrapped(std::string_view text, std::uint64_t width, bool is_ascii, char* out);

}  // namespace sennit::text
