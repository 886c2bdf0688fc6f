// fmt's own functions, compiled from its headers, so that there is no library to link.
//
// FMT_HEADER_ONLY alone would compile them again in every file that formats anything. So only this
// file sets it, and it reads their definitions itself, without the `inline` that fmt would add.
#define FMT_HEADER_ONLY
#define FMT_FORMAT_INL_H_  // NOLINT(readability-identifier-naming): it is the guard of format-inl.h
#include <fmt/format.h>

#undef FMT_FORMAT_INL_H_
#undef FMT_FUNC
#define FMT_FUNC
#include <fmt/format-inl.h>
