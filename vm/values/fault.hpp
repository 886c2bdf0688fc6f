// How a run-time error travels to the interpreter, which adds its position.
#pragma once

#include <string>

#include "sennit/error.hpp"
#include "vm/text/message.hpp"

namespace sennit::vm {

// Scripts can recover from ErrorKind::runtime alone, in `match` and `assert_error`.
struct Fault {
    ErrorKind kind = ErrorKind::runtime;
    std::string message;
    std::string hint;
    bool is_warning = false;  // Made an error by Warnings::error. No script can recover from it.
};

[[noreturn]] void throw_fault(ErrorKind kind, std::string_view hint, const char* pattern,
                              text::MessageParts parts);

// Each takes its message as text::message does.
template <class... Parts>
[[noreturn, gnu::cold]] void fail(text::MessagePattern<sizeof...(Parts)> pattern,
                                  const Parts&... parts) {
    throw_fault(ErrorKind::runtime, {}, pattern.text, {parts...});
}

template <class... Parts>
[[noreturn, gnu::cold]] void fail_with_hint(std::string_view hint,
                                            text::MessagePattern<sizeof...(Parts)> pattern,
                                            const Parts&... parts) {
    throw_fault(ErrorKind::runtime, hint, pattern.text, {parts...});
}

template <class... Parts>
[[noreturn, gnu::cold]] void fail_as(ErrorKind kind, text::MessagePattern<sizeof...(Parts)> pattern,
                                     const Parts&... parts) {
    throw_fault(kind, {}, pattern.text, {parts...});
}

// Growing a vector of notes takes much code, which this one function holds.
[[gnu::cold]] void add_note(Error& error, std::string message, Position position = {});

// `limit` is "steps", "memory", "output" or "depth", as in the option that sets it.
[[noreturn]] void fail_limit(std::string_view limit, std::string_view what, std::uint64_t value,
                             std::string_view unit);

}  // namespace sennit::vm
