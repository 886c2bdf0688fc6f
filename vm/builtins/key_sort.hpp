// A stable sort by 64-bit keys, to which numbers, characters and pieces of strings are reduced.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace sennit::vm {

struct SortEntry {
    std::uint64_t key;
    std::size_t position;  // Of the element that it stands for.
};

// Takes linear time. `spare` has room for as many entries, since the standard library's stable sort
// would allocate outside the memory limit.
void sort_entries(std::span<SortEntry> entries, SortEntry* spare);

}  // namespace sennit::vm
