// Compact tables of characters, for unicode_tables.hpp. Every host carries them, so they list runs,
// and are searched.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace sennit::text {

// A set of characters, as the codes at which it starts and stops in turn. Only their low 16 bits
// are kept, one plane of Unicode after the other.
template <std::size_t edge_count>
struct CodeSet {
    std::array<std::uint16_t, 18> plane_starts;  // In `edges`. The last is their count.
    std::array<std::uint16_t, edge_count> edges;
};

// A mapping to the other case, as runs of characters that all move by the same distance.
template <std::size_t run_count>
struct CaseMapping {
    // From the top bit down: the run's first character, how far on its last one is (8 bits), and
    // whether it has only every second character (1 bit).
    std::array<std::uint32_t, run_count> runs;
    // No character leaves its plane, so these are added to its low 16 bits.
    std::array<std::uint16_t, run_count> distances;
};

// One copy of each search serves tables of all sizes.
bool is_in_set(const std::uint16_t* plane_starts, const std::uint16_t* edges, char32_t code);
char32_t mapped_by(std::span<const std::uint32_t> runs, const std::uint16_t* distances,
                   char32_t code);

template <std::size_t size>
bool contains(const CodeSet<size>& set, char32_t code) {
    return is_in_set(set.plane_starts.data(), set.edges.data(), code);
}

template <std::size_t size>
char32_t mapped(const CaseMapping<size>& mapping, char32_t code) {
    return mapped_by(mapping.runs, mapping.distances.data(), code);
}

}  // namespace sennit::text
