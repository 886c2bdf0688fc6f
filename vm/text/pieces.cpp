#include "vm/text/pieces.hpp"

#include <cstring>

#include "vm/system/search.hpp"

namespace sennit::text {

std::size_t find_distant_byte(std::string_view text, std::size_t from, char byte) noexcept {
    const void* found = std::memchr(text.data() + from, byte, text.size() - from);
    return found == nullptr ? text.size() : static_cast<const char*>(found) - text.data();
}

std::size_t find_in_unpadded(std::string_view text, std::size_t from,
                             std::string_view part) noexcept {
    return from + system::find_bytes({text.data() + from, text.size() - from}, part);
}

// Only places where the first and the last byte both match are compared in full. Text such as
// "aaaa..." could make that quadratic, so once the comparisons have cost much more than the scan,
// the rest is left to find_bytes, which is linear but slow to start.
std::size_t find_several_bytes(std::string_view text, std::size_t from,
                               std::string_view part) noexcept {
    if (part.size() > text.size()) return text.size();
    const std::size_t last_start = text.size() - part.size();
    const char first = part.front();
    const char last = part.back();
    std::size_t compared = 0;
    for (std::size_t at = from; at <= last_start; at += Chunk::size) {
        const char* const here = text.data() + at;
        std::uint32_t candidates =
            (Chunk::load(here).is(first) & Chunk::load(here + part.size() - 1).is(last)).mask();
        for (; candidates != 0; candidates &= candidates - 1) {
            const std::size_t start = at + std::countr_zero(candidates);
            if (start > last_start) return text.size();
            if (matches_at(text.data() + start, part)) return start;
            compared += part.size();
            if (compared > 4 * (start - from + part.size())) {
                return find_in_unpadded(text, start, part);
            }
        }
    }
    return text.size();
}

}  // namespace sennit::text
