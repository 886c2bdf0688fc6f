// The body of the read_<format> targets: any bytes give a value, or an error with a place.
#pragma once

#include <cstdlib>
#include <string_view>

#include "sennit/compiler.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::fuzz {

inline int read_data(std::string_view format, const void* data, std::size_t size) {
    static const Program program = compile("0").value();
    constexpr Limits limits{.max_steps = 100'000, .max_memory = 64 << 20};
    Vm vm(program, limits);
    const Result<Value> value =
        parse_data(vm, {static_cast<const char*>(data), size}, "input", format);
    if (value) {
        const Result<std::string> shown = value->repr();
        if (shown && text::valid_prefix(*shown) != shown->size()) std::abort();
    } else if (const Error& error = value.error(); error.kind != ErrorKind::limit) {
        const bool has_place = error.position.line > 0 && error.position.column > 0;
        if (!has_place || !error.to_string().starts_with("input:")) std::abort();
    }
    return 0;
}

}  // namespace sennit::fuzz
