#include "compiler/data/document.hpp"

#include <algorithm>
#include <new>

#include "grammar/source.hpp"
#include "vm/system/pages.hpp"

namespace sennit::compiler {

static_assert(max_document_size == grammar::max_source_size);

// realloc moves the pages of a large block, where a std::string would copy them.
void Document::reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    char* const old = memory_.release();
    void* const grown = std::realloc(old, capacity + document_padding);
    memory_.reset(grown == nullptr ? old : static_cast<char*>(grown));
    if (grown == nullptr) throw std::bad_alloc();
    vm::prefer_huge_pages(grown, capacity + document_padding);
    capacity_ = capacity;
}

void Document::extend(std::size_t count) {
    size_ += count;
    std::fill_n(memory_.get() + size_, document_padding, '\0');
}

}  // namespace sennit::compiler
