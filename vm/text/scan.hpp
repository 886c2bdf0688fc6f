// Copies the text that needs no escaping, sixteen bytes at a time.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace sennit::text {

// The bytes that end a plain run: all those under `below`, and up to five others.
struct Stops {
    static constexpr std::size_t width = 16;
    using Lanes = std::array<unsigned char, width>;

    consteval Stops(unsigned char below, std::string_view others) {
        floor.fill(below);
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            bytes[i].fill(static_cast<unsigned char>(others[i % others.size()]));
        }
    }

    alignas(width) Lanes floor{};
    alignas(width) std::array<Lanes, 5> bytes{};
};

// Copies `text` up to its first stop, and returns how many bytes that is. It reads nothing outside
// `text`, and may write as many bytes as `text` has.
std::size_t copy_until(const Stops& stops, std::string_view text, char* out);

}  // namespace sennit::text
