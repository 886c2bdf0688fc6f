// Tells whether an address starts with `javascript:` or `vbscript:`, as a browser reads it: in
// either case, after any spaces and controls, and with tabs and line breaks anywhere.
#pragma once

#include <cstdint>
#include <string_view>

#include "vm/text/place.hpp"

namespace sennit::text {

// Bytecode stores the state.
struct AddressScanner {
    static constexpr std::string_view scheme = "javascript:";
    static constexpr std::uint8_t harmless = 0;
    // From here, each state has matched one more byte of `scheme`.
    static constexpr std::uint8_t start = Site::address_start;
    static constexpr std::uint8_t script = start + scheme.size();
    static constexpr std::uint8_t after_v = script + 1;
    static constexpr std::uint8_t state_count = after_v + 1;

    // Whether more text could yet make it a script.
    [[nodiscard]] bool is_open() const { return state != harmless && state != script; }

    void take(char32_t code);
    // Takes the character that starts `markup`, which may be an entity, and returns its size.
    std::size_t take_markup(std::string_view markup);

    bool operator==(const AddressScanner&) const = default;

    std::uint8_t state = harmless;
};

// Of trusted text, in which entities count.
bool is_script_address(std::string_view markup);

}  // namespace sennit::text
