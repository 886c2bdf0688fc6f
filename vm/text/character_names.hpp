// The names that `char #alpha` and Aya's '\alpha' accept.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sennit::text {

std::optional<char32_t> character_named(std::string_view name);

// "did you mean ...?" for a name that is not in the table, or empty.
std::string character_name_hint(std::string_view name);

}  // namespace sennit::text
