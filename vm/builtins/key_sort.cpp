#include "vm/builtins/key_sort.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace sennit::vm {
namespace {

constexpr std::size_t longest_insertion_sort = 24;
constexpr int most_digit_bits = 8;

void insertion_sort(std::span<SortEntry> entries) {
    for (std::size_t next = 1; next < entries.size(); ++next) {
        const SortEntry entry = entries[next];
        std::size_t place = next;
        for (; place != 0 && entry.key < entries[place - 1].key; --place) {
            entries[place] = entries[place - 1];
        }
        entries[place] = entry;
    }
}

}  // namespace

// A radix sort from the most significant end: it deals the entries into buckets by the highest bits
// in which their keys differ, and then sorts each bucket. Few entries get few buckets.
// NOLINTNEXTLINE(misc-no-recursion): each level uses up at least 5 of the 64 bits
void sort_entries(std::span<SortEntry> entries, SortEntry* spare) {
    if (entries.size() <= longest_insertion_sort) return insertion_sort(entries);
    std::uint64_t differing = 0;
    bool in_order = true;
    for (std::size_t i = 1; i < entries.size(); ++i) {
        differing |= entries[i].key ^ entries[i - 1].key;
        in_order &= entries[i - 1].key <= entries[i].key;
    }
    if (in_order) return;

    const int digit_bits =
        std::min(most_digit_bits, static_cast<int>(std::bit_width(entries.size())));
    const int shift = std::max(0, static_cast<int>(std::bit_width(differing)) - digit_bits);
    const std::size_t buckets = std::size_t{1} << digit_bits;
    const auto bucket_of = [&](const SortEntry& entry) {
        return static_cast<std::size_t>(entry.key >> shift) & (buckets - 1);
    };

    // First each bucket's size, then its start, and after dealing its end. A list's size fits.
    std::array<std::uint32_t, std::size_t{1} << most_digit_bits> table;
    const std::span places(table.data(), buckets);
    std::fill(places.begin(), places.end(), 0);
    for (const SortEntry& entry : entries) ++places[bucket_of(entry)];
    std::uint32_t start = 0;
    for (std::uint32_t& place : places) start += std::exchange(place, start);
    for (const SortEntry& entry : entries) spare[places[bucket_of(entry)]++] = entry;
    std::copy_n(spare, entries.size(), entries.begin());

    start = 0;
    for (const std::uint32_t end : places) {
        if (end - start > 1) sort_entries(entries.subspan(start, end - start), spare);
        start = end;
    }
}

}  // namespace sennit::vm
