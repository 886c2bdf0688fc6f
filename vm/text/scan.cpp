#include "vm/text/scan.hpp"

#include <bit>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace sennit::text {
namespace {

using Block = unsigned char __attribute__((vector_size(Stops::width)));
using Halves = std::uint64_t __attribute__((vector_size(Stops::width)));

template <class T>
T copy_piece(const char* from, char* to) {
    T piece;
    std::memcpy(&piece, from, sizeof piece);
    std::memcpy(to, &piece, sizeof piece);
    return piece;
}

// The first of the leading `lanes` lanes that holds a stop, or else `lanes`.
[[gnu::always_inline]] inline std::size_t first_stop(const Stops& stops, Block block,
                                                     std::size_t lanes) {
    const auto is = [&](std::size_t i) { return block == std::bit_cast<Block>(stops.bytes[i]); };
    const auto found =
        (block < std::bit_cast<Block>(stops.floor)) | is(0) | is(1) | is(2) | is(3) | is(4);
#ifdef __SSE2__
    const auto mask = static_cast<unsigned>(_mm_movemask_epi8(std::bit_cast<__m128i>(found)));
    return std::countr_zero(mask | 1U << lanes);
#else
    const auto halves = std::bit_cast<Halves>(found);
    const std::size_t lane =
        halves[0] != 0 ? std::countr_zero(halves[0]) / 8 : 8 + std::countr_zero(halves[1]) / 8;
    return lane < lanes ? lane : lanes;
#endif
}

// For a text of one to two pieces: its first and last piece overlap, and so cover it.
template <class Piece>
std::size_t copy_ends(const Stops& stops, std::string_view text, char* out) {
    const std::size_t last = text.size() - sizeof(Piece);
    const std::uint64_t head = copy_piece<Piece>(text.data(), out);
    const std::uint64_t tail = copy_piece<Piece>(text.data() + last, out + last);
    Halves both = {head, tail};
    if constexpr (sizeof(Piece) < sizeof head) both = Halves{head | tail << 8 * sizeof(Piece), 0};
    const std::size_t lane = first_stop(stops, std::bit_cast<Block>(both), 2 * sizeof(Piece));
    return lane < sizeof(Piece) ? lane : last + lane - sizeof(Piece);
}

}  // namespace

std::size_t copy_until(const Stops& stops, std::string_view text, char* out) {
    if (text.size() < Stops::width) {
        if (text.size() >= 8) return copy_ends<std::uint64_t>(stops, text, out);
        if (text.size() >= 4) return copy_ends<std::uint32_t>(stops, text, out);
        if (text.size() >= 2) return copy_ends<std::uint16_t>(stops, text, out);
        return text.empty() ? 0 : copy_ends<std::uint8_t>(stops, text, out);
    }
    const std::size_t last = text.size() - Stops::width;
    for (std::size_t at = 0;; at += Stops::width) {
        if (at > last) at = last;
        const std::size_t lane =
            first_stop(stops, copy_piece<Block>(text.data() + at, out + at), Stops::width);
        if (lane != Stops::width || at == last) return at + lane;
    }
}

}  // namespace sennit::text
