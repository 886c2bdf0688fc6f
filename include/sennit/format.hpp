// Lets fmt format a Value and an Error. Both take the specifiers of a string, such as `{:>8}`.
#pragma once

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
