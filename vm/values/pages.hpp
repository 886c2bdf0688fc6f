// Large blocks of memory.
#pragma once

#include <cstddef>

namespace sennit::vm {

// For a block from malloc. Filling one of many megabytes takes longer in page faults than in
// copying, unless the system backs it with huge pages. Does nothing for a small one.
void prefer_huge_pages(void* block, std::size_t size) noexcept;

}  // namespace sennit::vm
