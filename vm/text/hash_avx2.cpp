// XXH3 again, compiled for AVX2 where the target has it. This file includes no C++ header: an
// inline function compiled here could be chosen by the linker for every processor.
#define XXH_INLINE_ALL
#include <xxhash.h>

namespace sennit::text {

XXH64_hash_t hash_with_avx2(const char* bytes, size_t size) {
    return XXH3_64bits(bytes, size);
}

}  // namespace sennit::text
