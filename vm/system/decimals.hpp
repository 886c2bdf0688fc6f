// Doubles to and from decimal digits, exactly and in no locale.
//
// These are std::to_chars and std::from_chars where the standard library has those for doubles.
// The plain versions give the same results through the C library, several times more slowly.
#pragma once

#include <optional>
#include <string_view>

namespace sennit::system {

enum class Notation { fixed, scientific };

// No double has a digit other than 0 beyond so many places.
inline constexpr int most_places = 1074;
// As a number of places: the fewest that read back as the same double.
inline constexpr int fewest_places = -1;

// Writes a finite number that has no sign, as printf's %f or %e would, and returns the end. It must
// fit before `end`.
char* write_decimal(char* out, char* end, double number, Notation notation, int places) noexcept;
char* plain_write_decimal(char* out, double number, Notation notation, int places) noexcept;

// The nearest double, which may be 0 or infinity. None unless the whole text is digits with an
// optional point, and then an optional exponent.
std::optional<double> read_decimal(std::string_view text) noexcept;
std::optional<double> plain_read_decimal(std::string_view text) noexcept;

}  // namespace sennit::system
