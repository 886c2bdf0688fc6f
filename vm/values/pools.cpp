#include "vm/values/pools.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <memory>

#include "vm/system/pages.hpp"

namespace sennit::vm {
namespace {

// Slabs grow with the heap, so that a small Vm stays small and a large one rarely calls malloc.
constexpr std::size_t first_slab = 2048;
constexpr std::size_t largest_usual_slab = std::size_t{64} << 10;
// Past this, page faults and misses in the page table's cache cost more than a huge page may waste.
constexpr std::size_t large_heap = 4 * huge_page_size;

}  // namespace

// Finds the slab that an address lies in.
class Pools::SlabFinder {
  public:
    SlabFinder(Slab* first, std::size_t count)
        : begin_(static_cast<void**>(std::malloc(count * sizeof(void*)))), end_(begin_) {
        if (begin_ == nullptr) return;
        for (Slab* slab = first; slab != nullptr; slab = slab->next) *end_++ = slab;
        std::make_heap(begin_, end_, std::less<>());
        std::sort_heap(begin_, end_, std::less<>());
    }
    SlabFinder(const SlabFinder&) = delete;
    SlabFinder& operator=(const SlabFinder&) = delete;
    ~SlabFinder() { std::free(static_cast<void*>(begin_)); }

    [[nodiscard]] bool has_memory() const { return begin_ != nullptr; }
    [[nodiscard]] Slab& slab_of(void* address) const {
        return *static_cast<Slab*>(std::upper_bound(begin_, end_, address, std::less<>())[-1]);
    }

  private:
    void** begin_;  // The slabs, in order of address.
    void** end_;
};

Pools::~Pools() {
    while (slabs_ != nullptr) std::free(std::exchange(slabs_, slabs_->next));
}

bool Pools::add_slab(std::size_t size, std::size_t most_bytes) noexcept {
    const std::size_t preferred =
        std::min(std::clamp(held_ / 2, first_slab, largest_usual_slab), most_bytes);
    const bool is_huge = held_ >= large_heap && most_bytes >= 4 * huge_page_size;
    const std::size_t bytes =
        is_huge ? huge_block_size : std::max(smallest_slab_for(size), preferred / grain * grain);
    void* memory = is_huge ? allocate_huge_page() : std::malloc(bytes);
    if (memory == nullptr) return false;
    if (uncut_ != uncut_end_) put_back(uncut_, static_cast<std::size_t>(uncut_end_ - uncut_));
    slabs_ = new (memory) Slab{slabs_, static_cast<std::uint32_t>(bytes - slab_overhead), 0};
    ++slab_count_;
    held_ += bytes;
    uncut_ = reinterpret_cast<char*>(slabs_ + 1);
    uncut_end_ = uncut_ + slabs_->room;
    return true;
}

[[gnu::cold]] std::size_t Pools::release_free_slabs() noexcept {
    if (slabs_ == nullptr) return 0;
    const SlabFinder finder(slabs_, slab_count_);
    if (!finder.has_memory()) return 0;
    const auto is_free = [](const Slab& slab) { return slab.free == slab.room; };

    std::size_t visited = slab_count_;
    for (Slab* slab = slabs_; slab != nullptr; slab = slab->next) slab->free = 0;
    slabs_->free = static_cast<std::uint32_t>(uncut_end_ - uncut_);
    for (std::size_t grains = 1; grains < lists_.size(); ++grains) {
        for (FreeBlock* block = lists_[grains]; block != nullptr; block = block->next, ++visited) {
            finder.slab_of(block).free += static_cast<std::uint32_t>(grains * grain);
        }
    }

    if (is_free(*slabs_)) uncut_ = uncut_end_ = nullptr;
    for (FreeBlock*& first : lists_) {
        for (FreeBlock** link = &first; *link != nullptr;) {
            if (is_free(finder.slab_of(*link))) {
                *link = (*link)->next;
            } else {
                link = &(*link)->next;
            }
        }
    }
    for (Slab** link = &slabs_; *link != nullptr;) {
        if (is_free(**link)) {
            held_ -= (*link)->room + slab_overhead;
            --slab_count_;
            std::free(std::exchange(*link, (*link)->next));
        } else {
            link = &(*link)->next;
        }
    }
    return visited;
}

}  // namespace sennit::vm
