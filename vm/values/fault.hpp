// How a run-time error travels to the interpreter, which adds its position.
#pragma once

#include <string>

#include "sennit/error.hpp"
#include "vm/text/formatting.hpp"

namespace sennit::vm {

// Scripts can recover from ErrorKind::runtime alone, in `match` and `assert_error`.
struct Fault {
    ErrorKind kind = ErrorKind::runtime;
    std::string message;
    std::string hint;
    bool is_warning = false;  // Made an error by Warnings::error. No script can recover from it.
};

[[noreturn]] void throw_fault(ErrorKind kind, std::string_view hint, fmt::string_view format,
                              fmt::format_args arguments);

// The text of a fmt::format_string. Versions of fmt differ in how they give it.
template <class Format>
fmt::string_view unchecked(const Format& format) {
#if FMT_VERSION >= 100000
    return format.get();
#else
    return format;
#endif
}

template <class... Args>
[[noreturn, gnu::cold]] void fail(fmt::format_string<const Args&...> format, const Args&... args) {
    throw_fault(ErrorKind::runtime, {}, unchecked(format), fmt::make_format_args(args...));
}

template <class... Args>
[[noreturn, gnu::cold]] void fail_with_hint(std::string_view hint,
                                            fmt::format_string<const Args&...> format,
                                            const Args&... args) {
    throw_fault(ErrorKind::runtime, hint, unchecked(format), fmt::make_format_args(args...));
}

template <class... Args>
[[noreturn, gnu::cold]] void fail_as(ErrorKind kind, fmt::format_string<const Args&...> format,
                                     const Args&... args) {
    throw_fault(kind, {}, unchecked(format), fmt::make_format_args(args...));
}

// `limit` is "steps", "memory", "output" or "depth", as in the option that sets it.
[[noreturn]] void fail_limit(std::string_view limit, std::string_view what, std::uint64_t value,
                             std::string_view unit);

}  // namespace sennit::vm
