// Large blocks of memory. This is the one place that asks the system for huge pages.
#pragma once

#include <cstddef>

namespace sennit::vm {

inline constexpr std::size_t huge_page_size = std::size_t{2} << 20;

// For a block from malloc. Filling one of many megabytes takes longer in page faults than in
// copying, unless the system backs it with huge pages. Does nothing for one smaller than those.
void prefer_huge_pages(void* block, std::size_t size) noexcept;

// What a huge page holds beside malloc's header for the next block. With blocks of the full size,
// those headers would take up every second page.
inline constexpr std::size_t huge_block_size = huge_page_size - 16;
// A block of that size, in a huge page if the system has them. Null if it has no memory.
// `free` frees it.
void* allocate_huge_page() noexcept;
// The same, for any multiple of huge_page_size.
void* allocate_huge_pages(std::size_t size) noexcept;

// Has about the next `size` bytes that malloc hands out lie in huge pages, small blocks included.
// Memory that is never touched costs nothing. This stops malloc from shrinking its heap for the
// rest of the process, so it is for the command, and no library function may call it.
void prefer_huge_heap(std::size_t size) noexcept;

}  // namespace sennit::vm
