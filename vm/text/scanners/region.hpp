// A coarser view of a place, for the compiler's warnings.
#pragma once

#include <cstdint>

namespace sennit::text {

// No escaping is safe from `comment` on.
enum class Region : std::uint8_t {
    outside,
    single_quotes,
    double_quotes,
    other_quotes,
    after_backslash,
    tag,
    unquoted_value,
    declaration,
    marked_up_cdata,  // A CDATA section that holds markup, whose reader will decode entities.
    comment,
    cdata,
    script,
    style,
    handler,  // An `on...` attribute, or the rest of a `javascript:` address.
    here_document,
    backticks,
    arithmetic,
    expansion,  // A shell's "${name:-...}", or straight after a bare `$`.
};

}  // namespace sennit::text
