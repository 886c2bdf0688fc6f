#include "vm/system/decimals.hpp"

#include <charconv>

#include "vm/system/platform.hpp"

// libc++ writes doubles from version 14, without saying so in the standard way.
#if !defined(SENNIT_PORTABLE) && \
    (defined(__cpp_lib_to_chars) || (defined(_LIBCPP_VERSION) && _LIBCPP_VERSION >= 14000))
#define SENNIT_HAS_TO_CHARS
#endif

namespace sennit::system {

char* write_decimal(char* out, [[maybe_unused]] char* end, double number, Notation notation,
                    int places) noexcept {
#ifdef SENNIT_HAS_TO_CHARS
    const auto format =
        notation == Notation::fixed ? std::chars_format::fixed : std::chars_format::scientific;
    return places == fewest_places ? std::to_chars(out, end, number, format).ptr
                                   : std::to_chars(out, end, number, format, places).ptr;
#else
    return plain_write_decimal(out, number, notation, places);
#endif
}

std::optional<double> read_decimal(std::string_view text) noexcept {
#if defined(SENNIT_HAS_TO_CHARS) && defined(__cpp_lib_to_chars)
    // from_chars would also take a sign, `inf` and `nan`.
    if (text.empty() || (text[0] != '.' && (text[0] < '0' || text[0] > '9'))) return std::nullopt;
    double number = 0;
    const char* const end = text.data() + text.size();
    const auto [stop, problem] = std::from_chars(text.data(), end, number);
    if (stop != end || problem == std::errc::invalid_argument) return std::nullopt;
    // Of a number that is out of range, it does not say at which end.
    if (problem == std::errc()) return number;
#endif
    return plain_read_decimal(text);
}

}  // namespace sennit::system
