// What Sennit needs of a machine, and whether it may use more than standard C++.
//
// Each file in this folder has a version in standard C++ beside the one that is specific to a
// compiler, a processor or a system. SENNIT_PORTABLE selects all the standard ones, to test them.
#pragma once

#include <bit>
#include <cfloat>
#include <limits>

#if defined(__GNUC__) && !defined(SENNIT_PORTABLE)
#define SENNIT_GNU_EXTENSIONS
#endif

static_assert(std::endian::native == std::endian::little,
              "bytecode is read where it lies, so the processor must be little-endian");
static_assert(std::numeric_limits<double>::is_iec559, "a value is an IEEE 754 double");
static_assert(FLT_EVAL_METHOD == 0,
              "arithmetic must round to doubles: on 32-bit x86, use -msse2 -mfpmath=sse");
