// Compares the two JSON parsers, for a test and a fuzz target.
#pragma once

#include <optional>
#include <string>

#include "compiler/data/json_builder.hpp"
#include "sennit/compiler.hpp"
#include "vm/api/access.hpp"

namespace sennit::testing {

// The `repr` of a value, or none if the document is malformed.
using Reading = std::optional<std::string>;

// By the parser of a build without simdjson. `json` starts with `[` or `{`.
inline Reading plain_reading(Vm& vm, std::string_view json) {
    vm::Heap& heap = vm::Access::runtime(vm).heap;
    const std::string padded = std::string(json).append(compiler::document_padding, '\0');
    std::optional<vm::Ref> value = compiler::make_plain_json_parser(heap)->read(
        {padded.data(), json.size()}, compiler::Strings::copied);
    if (!value) return std::nullopt;
    return vm::Access::wrap(vm, std::move(*value)).repr().value();
}

// By this build's own.
inline Reading usual_reading(Vm& vm, std::string_view json) {
    const Result<Value> value = parse_json(vm, json);
    if (!value) return std::nullopt;
    return value->repr().value();
}

}  // namespace sennit::testing
