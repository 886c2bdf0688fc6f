#include "vm/text/hash.hpp"

// Compiled in, so that a host has no library to link for it.
#define XXH_INLINE_ALL
#include <xxhash.h>

#include "vm/system/processor.hpp"

namespace sennit::text {

std::uint64_t hash_with_avx2(const char* bytes, std::size_t size);

std::uint64_t hash(std::string_view bytes, std::uint64_t seed) {
    constexpr std::size_t long_text = 4096;
    if (seed == 0 && bytes.size() >= long_text && system::has_avx2()) {
        return hash_with_avx2(bytes.data(), bytes.size());
    }
    return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

}  // namespace sennit::text
