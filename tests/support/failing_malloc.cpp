#include "tests/support/failing_malloc.hpp"

#include <cstdlib>
#include <new>

namespace sennit::testing {
namespace {

thread_local AllocationWatch* watch = nullptr;

bool allowed() {
    return watch == nullptr || watch->allow();
}

}  // namespace

AllocationWatch::AllocationWatch(std::size_t failing) : failing_(failing) {
    watch = this;
}

AllocationWatch::~AllocationWatch() {
    watch = nullptr;
}

}  // namespace sennit::testing

// NOLINTBEGIN(readability-identifier-naming): the linker chooses these names.
extern "C" {
void* __real_malloc(std::size_t size);
void* __real_realloc(void* block, std::size_t size);

void* __wrap_malloc(std::size_t size) {
    return sennit::testing::allowed() ? __real_malloc(size) : nullptr;
}

void* __wrap_realloc(void* block, std::size_t size) {
    return sennit::testing::allowed() ? __real_realloc(block, size) : nullptr;
}
}
// NOLINTEND(readability-identifier-naming)

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    return __wrap_malloc(size == 0 ? 1 : size);
}

void* operator new(std::size_t size) {
    if (void* block = operator new(size, std::nothrow)) return block;
    throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
    std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept {
    std::free(block);
}
