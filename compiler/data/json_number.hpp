// JSON's numbers, read without simdjson, some versions of which misread long ones.
#pragma once

#include <optional>
#include <string_view>

namespace sennit::compiler {

// The nearest double. None if `token` is not a JSON number, or is too large for a double.
std::optional<double> read_json_number(std::string_view token);

}  // namespace sennit::compiler
