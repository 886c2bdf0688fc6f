// Sixteen bytes of text, in standard C++. chunk.hpp has the same for processors with SIMD.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>

namespace sennit::text {

// A test gives a chunk of flags: 0xFF for each byte that passes, and 0 for the rest. `mask` packs
// them into an integer, so `countr_zero(chunk.is(',').mask())` is the place of the first comma.
class PlainChunk {
  public:
    static constexpr std::size_t size = 16;
    static constexpr bool is_simd = false;

    static PlainChunk load(const char* from) {
        PlainChunk chunk;
        std::memcpy(chunk.bytes_.data(), from, size);
        return chunk;
    }
    static PlainChunk filled(char byte) {
        PlainChunk chunk;
        chunk.bytes_.fill(static_cast<unsigned char>(byte));
        return chunk;
    }
    void store(char* to) const { std::memcpy(to, bytes_.data(), size); }

    [[nodiscard]] PlainChunk is(char byte) const {
        return with(filled(byte), [](int a, int b) { return a == b ? 0xFF : 0; });
    }
    // Compares them as unsigned.
    [[nodiscard]] PlainChunk is_at_most(char byte) const {
        return with(filled(byte), [](int a, int b) { return a <= b ? 0xFF : 0; });
    }
    // Bit i is the top bit of byte i. Of text itself, that marks the bytes that are not ASCII.
    [[nodiscard]] std::uint32_t mask() const {
        // The product has a copy of each top bit at every 7th place, so 8 meet in its top byte.
        const auto gather = [](std::uint64_t word) {
            return static_cast<std::uint32_t>((word & 0x8080808080808080) * 0x0002040810204081 >>
                                              56);
        };
        std::array<std::uint64_t, 2> words{};
        std::memcpy(words.data(), bytes_.data(), size);
        return gather(words[0]) | gather(words[1]) << 8;
    }

    PlainChunk operator|(PlainChunk other) const { return with(other, std::bit_or<>()); }
    PlainChunk operator&(PlainChunk other) const { return with(other, std::bit_and<>()); }
    PlainChunk operator^(PlainChunk other) const { return with(other, std::bit_xor<>()); }
    PlainChunk operator-(PlainChunk other) const { return with(other, std::minus<>()); }

  private:
    template <class Combine>
    [[nodiscard]] PlainChunk with(PlainChunk other, Combine combine) const {
        for (std::size_t i = 0; i < size; ++i) {
            other.bytes_[i] = static_cast<unsigned char>(combine(bytes_[i], other.bytes_[i]));
        }
        return other;
    }

    std::array<unsigned char, size> bytes_{};
};

}  // namespace sennit::text
