#include "vm/system/pages.hpp"

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

#include <cstdint>

namespace sennit::vm {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t size) noexcept {
#ifdef MADV_HUGEPAGE
    if (size < huge_page_size) return;
    // Every page of the block, with malloc's own few bytes at each end. Advising only some would
    // split the mapping, and realloc could then no longer move it without copying.
    constexpr std::size_t overhead = 32;
    const auto page = static_cast<std::uintptr_t>(sysconf(_SC_PAGESIZE));
    const auto start = reinterpret_cast<std::uintptr_t>(block);
    madvise(reinterpret_cast<void*>(start - start % page), start % page + size + overhead,
            MADV_HUGEPAGE);
#endif
}

}  // namespace sennit::vm
