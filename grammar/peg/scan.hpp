// Finds where a run of literal text ends. Nearly every byte of a source passes through here.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "vm/system/chunk.hpp"

namespace sennit::grammar::peg {

// The first of `stops` in [at, end), or `end`. Skips a word at a time, on any processor.
template <char... stops>
const char* find_stop_portably(const char* at, const char* end) {
    constexpr std::uint64_t ones = 0x0101010101010101;
    const auto has_zero_byte = [](std::uint64_t word) {
        return ((word - ones) & ~word & ones << 7) != 0;
    };
    for (std::uint64_t word = 0; end - at >= 8; at += 8) {
        std::memcpy(&word, at, sizeof word);
        if ((has_zero_byte(word ^ ones * static_cast<unsigned char>(stops)) || ...)) break;
    }
    while (at != end && ((*at != stops) && ...)) ++at;
    return at;
}

// The same, with SIMD where every processor of the target has it.
template <char... stops>
const char* find_stop(const char* at, const char* end) {
    using text::Chunk;
    for (; Chunk::is_simd && end - at >= std::ptrdiff_t{Chunk::size}; at += Chunk::size) {
        const Chunk chunk = Chunk::load(at);
        const std::uint32_t found = (chunk.is(stops) | ...).mask();
        if (found != 0) return at + std::countr_zero(found);
    }
    return find_stop_portably<stops...>(at, end);
}

}  // namespace sennit::grammar::peg
