// Lets fmt format a Value and an Error. Both take the specifiers of a string, such as `{:>8}`.
#pragma once

// Sennit's libraries bring no fmt for a host to link. So unless the host has set up its own, by
// including it first or by linking it as a shared library, fmt's headers must do alone.
#if !defined(FMT_VERSION) && !defined(FMT_SHARED) && !defined(FMT_HEADER_ONLY)
#define FMT_HEADER_ONLY
#endif
#include <fmt/format.h>

#include "sennit/error.hpp"
#include "sennit/value.hpp"

// Writes Value::to_string, and throws sennit::Exception if that fails.
template <>
struct fmt::formatter<sennit::Value> : fmt::formatter<fmt::string_view> {
    template <class Context>
    auto format(const sennit::Value& value, Context& context) const {
        return formatter<string_view>::format(value.to_string().value(), context);
    }
};

// Writes Error::to_string, which ends with a line break.
template <>
struct fmt::formatter<sennit::Error> : fmt::formatter<fmt::string_view> {
    template <class Context>
    auto format(const sennit::Error& error, Context& context) const {
        return formatter<string_view>::format(error.to_string(), context);
    }
};
