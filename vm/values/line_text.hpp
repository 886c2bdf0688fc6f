// Strings of up to about a line, for the fast paths. These take constant time, so they cost no
// steps, and they never throw: each gives false, having changed nothing, if it has no block at
// hand.
#pragma once

#include <string_view>

#include "vm/values/string.hpp"

namespace sennit::vm {

inline constexpr std::size_t line_text = 128;

// The out-of-line half of the next.
bool scan_line_for_ascii(String& string) noexcept;
// Whether the string is known to be ASCII, or is no longer than a line and turns out to be.
[[gnu::always_inline]] inline bool is_plainly_ascii(String& string) noexcept {
    if (string.known_ascii == string.size) [[likely]]
        return true;
    return scan_line_for_ascii(string);
}

// The characters of a string that is no longer than a line.
std::uint32_t count_line(String& string) noexcept;

// Both take padded text of at most line_text bytes. See vm/text/padded.hpp.

// Stores a copy of the text. In a loop, the last turn's string is most often still in `place`, and
// held by nothing else, so its memory serves again.
bool try_store_text(Heap& heap, Value& place, std::string_view text, bool trusted) noexcept;
// Adds to the string in `head`, and takes no notice of trust.
bool try_append_text(Heap& heap, Value& head, std::string_view text) noexcept;

}  // namespace sennit::vm
