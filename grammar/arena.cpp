#include "grammar/arena.hpp"

#include <new>

#include "vm/system/pages.hpp"

namespace sennit::grammar {

// Blocks double from a page. Past half a megabyte in all they are huge pages, since a large tree
// takes longer to fault in page by page than to parse.
void Arena::Pool::add_block(std::size_t at_least) {
    constexpr std::size_t page = 4096;
    constexpr std::size_t small_blocks = 7;
    const bool huge = blocks.size() >= small_blocks || at_least >= vm::huge_page_size;
    const std::size_t unit = huge ? vm::huge_page_size : page << blocks.size();
    const std::size_t size = (at_least + unit - 1) / unit * unit;
    std::unique_ptr<std::byte, Free> block(
        static_cast<std::byte*>(huge ? vm::allocate_huge_pages(size) : std::malloc(size)));
    if (!block) throw std::bad_alloc();
    blocks.push_back(std::move(block));
    room = {blocks.back().get(), size};
}

}  // namespace sennit::grammar
