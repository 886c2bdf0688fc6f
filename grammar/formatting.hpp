// fmt::format, from the smallest header that has it. fmt's format.h doubles the time that a typical
// file here takes to compile, and only since fmt 11 is it needed for that one function.
#pragma once

#include <fmt/core.h>

#if FMT_VERSION >= 110000
#include <fmt/format.h>
#endif
