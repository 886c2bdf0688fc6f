#include "grammar/arena.hpp"

#include <new>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif

namespace sennit::grammar {

// Blocks double from a page. Past half a megabyte in all they are huge pages, since a large tree
// takes longer to fault in page by page than to parse.
void Arena::Pool::add_block(std::size_t at_least) {
    constexpr std::size_t page = 4096;
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    constexpr std::size_t small_blocks = 7;
    const bool huge = blocks.size() >= small_blocks || at_least >= huge_page;
    const std::size_t unit = huge ? huge_page : page << blocks.size();
    const std::size_t size = (at_least + unit - 1) / unit * unit;
    std::unique_ptr<std::byte, Free> block(static_cast<std::byte*>(
        std::aligned_alloc(huge ? huge_page : alignof(std::max_align_t), size)));
    if (!block) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (huge) madvise(block.get(), size, MADV_HUGEPAGE);
#endif
    blocks.push_back(std::move(block));
    room = {blocks.back().get(), size};
}

}  // namespace sennit::grammar
