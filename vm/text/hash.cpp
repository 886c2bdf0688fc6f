#include "vm/text/hash.hpp"

// Compiled in, so that a host has no library to link for it.
#define XXH_INLINE_ALL
#include <xxhash.h>

#if __has_include(<sys/platform/x86.h>)
extern "C" {
// The header is written for C.
#define _Bool bool  // NOLINT(readability-identifier-naming)
#include <sys/platform/x86.h>
}
#endif

namespace sennit::text {

std::uint64_t hash_with_avx2(const char* bytes, std::size_t size);

std::uint64_t hash(std::string_view bytes, std::uint64_t seed) {
#ifdef CPU_FEATURE_ACTIVE
    constexpr std::size_t long_text = 4096;
    if (seed == 0 && bytes.size() >= long_text && CPU_FEATURE_ACTIVE(AVX2)) {
        return hash_with_avx2(bytes.data(), bytes.size());
    }
#endif
    return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

}  // namespace sennit::text
