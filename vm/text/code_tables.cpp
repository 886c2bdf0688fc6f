#include "vm/text/code_tables.hpp"

namespace sennit::text {
namespace {

// How many of these rising numbers are at most `limit`. It halves them without branching, since
// text would make such branches unpredictable.
template <class Number>
std::size_t count_up_to(std::span<const Number> numbers, std::uint32_t limit) {
    if (numbers.empty()) return 0;
    std::size_t at = 0;
    for (std::size_t size = numbers.size(); size > 1; size -= size / 2)
        at = numbers[at + size / 2] <= limit ? at + size / 2 : at;
    return at + (numbers[at] <= limit ? 1 : 0);
}

}  // namespace

bool is_in_set(const std::uint16_t* plane_starts, const std::uint16_t* edges, char32_t code) {
    const std::size_t first = plane_starts[code >> 16];
    const std::span<const std::uint16_t> of_plane(edges + first,
                                                  plane_starts[(code >> 16) + 1] - first);
    return (first + count_up_to(of_plane, code & 0xFFFF)) % 2 == 1;
}

char32_t mapped_by(std::span<const std::uint32_t> runs, const std::uint16_t* distances,
                   char32_t code) {
    constexpr int first_shift = 9;
    const std::size_t started = count_up_to(runs, ((code + 1) << first_shift) - 1);
    if (started == 0) return code;
    const std::uint32_t run = runs[started - 1];
    const std::uint32_t offset = code - (run >> first_shift);
    if (offset > (run >> 1 & 0xFF) || (offset & run & 1) != 0) return code;
    return (code & ~0xFFFFU) | ((code + distances[started - 1]) & 0xFFFF);
}

}  // namespace sennit::text
