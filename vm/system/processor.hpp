// What the processor that is running can do, beyond what the build assumes.
#pragma once

#include "vm/system/platform.hpp"

#if defined(SENNIT_GNU_EXTENSIONS) && defined(__x86_64__) && __has_include(<sys/platform/x86.h>)
extern "C" {
// The header is written for C.
#define _Bool bool  // NOLINT(readability-identifier-naming)
#include <sys/platform/x86.h>
#undef _Bool
}
#endif

namespace sennit::system {

// False where there is no cheap way to tell.
inline bool has_avx2() {
#ifdef CPU_FEATURE_ACTIVE
    return CPU_FEATURE_ACTIVE(AVX2);
#else
    return false;
#endif
}

}  // namespace sennit::system
