// Compact tables of characters, for unicode_tables.hpp. Every host carries them, so they list runs,
// and are searched.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace sennit::text {

// How many rows of a sorted table come before the first that fails `test`. It halves the table
// without branching, since text would make such branches unpredictable.
template <class Row, class Test>
std::size_t count_passing(const Row* rows, std::size_t size, Test test) {
    if (size == 0) return 0;
    std::size_t at = 0;
    for (; size > 1; size -= size / 2) at = test(rows[at + size / 2]) ? at + size / 2 : at;
    return at + (test(rows[at]) ? 1 : 0);
}

// A set of characters, as the codes at which it starts and stops in turn. Only their low 16 bits
// are kept, one plane of Unicode after the other.
template <std::size_t edge_count>
struct CodeSet {
    std::array<std::uint16_t, 18> plane_starts;  // In `edges`. The last is their count.
    std::array<std::uint16_t, edge_count> edges;

    [[nodiscard]] bool contains(char32_t code) const {
        const std::size_t first = plane_starts[code >> 16];
        const std::size_t size = plane_starts[(code >> 16) + 1] - first;
        const auto is_passed = [code](char32_t edge) { return edge <= (code & 0xFFFF); };
        return (first + count_passing(edges.data() + first, size, is_passed)) % 2 == 1;
    }
};

// Every character, or every second one, from `first` to `first + length`. The other case of each is
// `distance` further on.
struct CaseRun {
    std::uint32_t first : 21;
    std::uint32_t length : 9;
    std::uint32_t step : 2;
    std::int32_t distance;
};

}  // namespace sennit::text
