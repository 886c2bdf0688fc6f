#include "vm/text/hash.hpp"

// Compiled in, so that a host has no library to link for it.
#define XXH_INLINE_ALL
#include <xxhash.h>

namespace sennit::text {

std::uint64_t hash(std::string_view bytes, std::uint64_t seed) {
    return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

}  // namespace sennit::text
