// Sixteen bytes of text, tested all at once. Only this file knows the processor's instructions.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace sennit::text {

// A test gives a chunk of flags: 0xFF for each byte that passes, and 0 for the rest. `mask` packs
// them into an integer, so `countr_zero(chunk.is(',').mask())` is the place of the first comma.
class PortableChunk {
  public:
    static constexpr std::size_t size = 16;

    static PortableChunk load(const char* from) {
        PortableChunk chunk;
        std::memcpy(chunk.bytes_.data(), from, size);
        return chunk;
    }
    static PortableChunk filled(char byte) {
        PortableChunk chunk;
        chunk.bytes_.fill(static_cast<unsigned char>(byte));
        return chunk;
    }
    void store(char* to) const { std::memcpy(to, bytes_.data(), size); }

    [[nodiscard]] PortableChunk is(char byte) const {
        return with(filled(byte), [](int a, int b) { return a == b ? 0xFF : 0; });
    }
    // Compares them as unsigned.
    [[nodiscard]] PortableChunk is_at_most(char byte) const {
        return with(filled(byte), [](int a, int b) { return a <= b ? 0xFF : 0; });
    }
    // Bit i is the top bit of byte i. Of text itself, that marks the bytes that are not ASCII.
    [[nodiscard]] std::uint32_t mask() const {
        std::uint32_t bits = 0;
        for (std::size_t i = 0; i < size; ++i) bits |= (bytes_[i] >= 0x80 ? 1U : 0U) << i;
        return bits;
    }

    PortableChunk operator|(PortableChunk other) const { return with(other, std::bit_or<>()); }
    PortableChunk operator&(PortableChunk other) const { return with(other, std::bit_and<>()); }
    PortableChunk operator^(PortableChunk other) const { return with(other, std::bit_xor<>()); }
    PortableChunk operator-(PortableChunk other) const { return with(other, std::minus<>()); }

  private:
    template <class Combine>
    [[nodiscard]] PortableChunk with(PortableChunk other, Combine combine) const {
        for (std::size_t i = 0; i < size; ++i) {
            other.bytes_[i] = static_cast<unsigned char>(combine(bytes_[i], other.bytes_[i]));
        }
        return other;
    }

    std::array<unsigned char, size> bytes_{};
};

#ifdef __SSE2__

// PortableChunk, in about one instruction for each operation.
class Chunk {
  public:
    static constexpr std::size_t size = 16;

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

#else

using Chunk = PortableChunk;

#endif

}  // namespace sennit::text
