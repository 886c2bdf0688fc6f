// Finds where a run of literal text ends. Nearly every byte of a source passes through here.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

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
#ifdef __SSE2__
    for (__m128i bytes{}; end - at >= 16; at += 16) {
        std::memcpy(&bytes, at, sizeof bytes);
        const int found = _mm_movemask_epi8((_mm_cmpeq_epi8(bytes, _mm_set1_epi8(stops)) | ...));
        if (found != 0) return at + std::countr_zero(static_cast<unsigned>(found));
    }
#endif
    return find_stop_portably<stops...>(at, end);
}

}  // namespace sennit::grammar::peg
