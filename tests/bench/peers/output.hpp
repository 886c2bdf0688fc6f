// The output of a C++ peer: one fixed buffer, written out whenever it passes 64 KiB.
#pragma once

#include <fmt/compile.h>

#include <algorithm>
#include <cstdio>
#include <string_view>

constexpr long drain_at = 1 << 16;
// Nothing checks for room: no peer writes as much as the spare three quarters between two drains.
inline char buffer[4 * drain_at];
inline char* out = buffer;

inline void flush() {
    std::fwrite(buffer, 1, out - buffer, stdout);
    out = buffer;
}

inline void drain() {
    if (out - buffer > drain_at) flush();
}

inline void put(std::string_view text) {
    out = std::copy(text.begin(), text.end(), out);
}

inline void put_repeated(std::size_t times, char c) {
    out = std::fill_n(out, times, c);
}

#define PUT(format, ...) out = fmt::format_to(out, FMT_COMPILE(format) __VA_OPT__(, ) __VA_ARGS__)
