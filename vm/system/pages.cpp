#include "vm/system/pages.hpp"

#include <cstdint>
#include <cstdlib>

#if defined(__linux__) && !defined(SENNIT_PORTABLE)
#define SENNIT_HUGE_PAGES
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace sennit::vm {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t size) noexcept {
#ifdef SENNIT_HUGE_PAGES
    if (size < huge_page_size) return;
    // Every page of the block, with the few extra bytes at each end. Advising only some would
    // split the mapping, and realloc could then no longer move it without copying.
    constexpr std::size_t overhead = 64;
    const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
    const auto start = reinterpret_cast<std::uintptr_t>(block);
    madvise(reinterpret_cast<void*>(start - start % page), start % page + size + overhead,
            MADV_HUGEPAGE);
#endif
}

void* allocate_huge_page() noexcept {
#ifdef SENNIT_HUGE_PAGES
    void* block = nullptr;
    if (posix_memalign(&block, huge_page_size, huge_block_size) != 0) return nullptr;
    madvise(block, huge_page_size, MADV_HUGEPAGE);
    return block;
#else
    return std::malloc(huge_block_size);
#endif
}

void* allocate_huge_pages(std::size_t size) noexcept {
#ifdef SENNIT_HUGE_PAGES
    void* block = std::aligned_alloc(huge_page_size, size);
    if (block != nullptr) prefer_huge_pages(block, size);
    return block;
#else
    return std::malloc(size);
#endif
}

// One block is taken from the top of malloc's heap, advised, and given back for malloc to divide.
void prefer_huge_heap([[maybe_unused]] std::size_t size) noexcept {
#if defined(SENNIT_HUGE_PAGES) && defined(__GLIBC__)
    constexpr int default_most_mappings = 65536;
    mallopt(M_TRIM_THRESHOLD, -1);  // Or freeing the block would return it to the system.
    mallopt(M_MMAP_MAX, 0);         // Or so large a block would get a mapping of its own.
    void* block = std::malloc(size);
    mallopt(M_MMAP_MAX, default_most_mappings);
    if (block != nullptr) prefer_huge_pages(block, size);
    std::free(block);
#endif
}

}  // namespace sennit::vm
