#include "vm/text/scanners/address.hpp"

#include <algorithm>

#include "vm/text/names.hpp"

namespace sennit::text {
namespace {

// Its value, or 16 if it is no digit.
unsigned digit_of(char byte) {
    if (is_digit(byte)) return static_cast<unsigned>(byte - '0');
    return std::min(static_cast<unsigned>((byte | 0x20) - 'a'), 6U) + 10;
}

}  // namespace

void AddressScanner::take(char32_t code) {
    if (!is_open() || code == '\t' || code == '\n' || code == '\r') return;
    if (state == start && code <= ' ') return;
    if (code >= 'A' && code <= 'Z') code |= 0x20;
    if (state == after_v) {
        constexpr auto before_script = static_cast<std::uint8_t>(start + scheme.find("script"));
        state = code == 'b' ? before_script : harmless;
    } else if (state == start && code == 'v') {
        state = after_v;
    } else {
        state = code == static_cast<char32_t>(scheme[state - start]) ? state + 1 : harmless;
    }
}

std::size_t AddressScanner::take_markup(std::string_view markup) {
    // No other named entity is a letter of ASCII, or one of these.
    if (markup.starts_with("&Tab;") || markup.starts_with("&NewLine;")) return markup.find(';') + 1;
    if (markup.starts_with("&colon;")) {
        take(':');
        return markup.find(';') + 1;
    }
    if (!markup.starts_with("&#") || markup.size() == 2) {
        take(static_cast<unsigned char>(markup[0]));
        return 1;
    }
    const bool is_hex = (markup[2] | 0x20) == 'x';
    const unsigned base = is_hex ? 16 : 10;
    std::size_t size = is_hex ? 3 : 2;
    char32_t code = 0;
    for (; size < markup.size() && digit_of(markup[size]) < base; ++size)
        code = std::min<char32_t>(code * base + digit_of(markup[size]), 0xFFFF);
    take(code == 0 ? '&' : code);
    return size < markup.size() && markup[size] == ';' ? size + 1 : size;
}

bool is_script_address(std::string_view markup) {
    AddressScanner address{AddressScanner::start};
    while (address.is_open() && !markup.empty()) markup.remove_prefix(address.take_markup(markup));
    return address.state == AddressScanner::script;
}

}  // namespace sennit::text
