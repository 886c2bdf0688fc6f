// Numbers from text.
#pragma once

#include <optional>
#include <string_view>

namespace sennit::text {

// The nearest double, if the whole of `text` is an optional sign and then a decimal numeral, a
// hexadecimal integer after `0x`, or `inf`.
std::optional<double> read_number(std::string_view text);

}  // namespace sennit::text
