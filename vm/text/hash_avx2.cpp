// XXH3 again, compiled for AVX2 where the target has it. This file includes no C++ header: an
// inline function compiled here could be chosen by the linker for every processor.
#define XXH_INLINE_ALL
#include <xxhash.h>

namespace sennit::text {

// Only for long text. The test lets the compiler leave out XXH3's code for the rest.
XXH64_hash_t hash_with_avx2(const char* bytes, size_t size) {
    return size > XXH3_MIDSIZE_MAX ? XXH3_64bits(bytes, size) : 0;
}

}  // namespace sennit::text
