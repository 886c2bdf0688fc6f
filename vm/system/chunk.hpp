// Sixteen bytes of text, tested all at once. Only this file knows the processor's instructions.
//
// Each Chunk here does what PlainChunk does, in about one instruction for each operation. They use
// only what every x86-64 and every 64-bit ARM processor has.
#pragma once

#include <cstddef>
#include <cstdint>

#include "vm/system/plain_chunk.hpp"

#if !defined(SENNIT_PORTABLE) && (defined(__SSE2__) || defined(_M_X64))
#define SENNIT_SSE2
#include <emmintrin.h>
#elif !defined(SENNIT_PORTABLE) && (defined(__aarch64__) || defined(_M_ARM64))
#define SENNIT_NEON
#include <arm_neon.h>
#endif

namespace sennit::text {

#if defined(SENNIT_SSE2)

class Chunk {
  public:
    static constexpr std::size_t size = 16;
    static constexpr bool is_simd = true;

    static Chunk load(const char* from) {
        return _mm_loadu_si128(reinterpret_cast<const __m128i*>(from));
    }
    static Chunk filled(char byte) { return _mm_set1_epi8(byte); }
    void store(char* to) const { _mm_storeu_si128(reinterpret_cast<__m128i*>(to), bytes_); }

    [[nodiscard]] Chunk is(char byte) const { return _mm_cmpeq_epi8(bytes_, filled(byte).bytes_); }
    [[nodiscard]] Chunk is_at_most(char byte) const {
        return _mm_cmpeq_epi8(_mm_min_epu8(bytes_, filled(byte).bytes_), bytes_);
    }
    [[nodiscard]] std::uint32_t mask() const {
        return static_cast<std::uint32_t>(_mm_movemask_epi8(bytes_));
    }

    Chunk operator|(Chunk other) const { return _mm_or_si128(bytes_, other.bytes_); }
    Chunk operator&(Chunk other) const { return _mm_and_si128(bytes_, other.bytes_); }
    Chunk operator^(Chunk other) const { return _mm_xor_si128(bytes_, other.bytes_); }
    Chunk operator-(Chunk other) const { return _mm_sub_epi8(bytes_, other.bytes_); }

  private:
    Chunk(__m128i bytes) : bytes_(bytes) {}

    __m128i bytes_;
};

#elif defined(SENNIT_NEON)

class Chunk {
  public:
    static constexpr std::size_t size = 16;
    static constexpr bool is_simd = true;

    static Chunk load(const char* from) {
        return vld1q_u8(reinterpret_cast<const std::uint8_t*>(from));
    }
    static Chunk filled(char byte) { return vdupq_n_u8(static_cast<std::uint8_t>(byte)); }
    void store(char* to) const { vst1q_u8(reinterpret_cast<std::uint8_t*>(to), bytes_); }

    [[nodiscard]] Chunk is(char byte) const { return vceqq_u8(bytes_, filled(byte).bytes_); }
    [[nodiscard]] Chunk is_at_most(char byte) const {
        return vcleq_u8(bytes_, filled(byte).bytes_);
    }
    // NEON has no instruction for this. Each byte with its top bit set gives its own bit of the
    // result. Those of the two halves are paired into 16-bit lanes, and the lanes are added up.
    [[nodiscard]] std::uint32_t mask() const {
        const uint8x16_t own_bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
        const uint8x16_t bits = vandq_u8(vcltzq_s8(vreinterpretq_s8_u8(bytes_)), own_bits);
        return vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8(bits, bits, 8))));
    }

    Chunk operator|(Chunk other) const { return vorrq_u8(bytes_, other.bytes_); }
    Chunk operator&(Chunk other) const { return vandq_u8(bytes_, other.bytes_); }
    Chunk operator^(Chunk other) const { return veorq_u8(bytes_, other.bytes_); }
    Chunk operator-(Chunk other) const { return vsubq_u8(bytes_, other.bytes_); }

  private:
    Chunk(uint8x16_t bytes) : bytes_(bytes) {}

    uint8x16_t bytes_;
};

#else

using Chunk = PlainChunk;

#endif

}  // namespace sennit::text
