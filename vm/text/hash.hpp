// XXH3, for checksums and hash tables.
#pragma once

#include <cstdint>
#include <string_view>

namespace sennit::text {

std::uint64_t hash(std::string_view bytes, std::uint64_t seed);

}  // namespace sennit::text
