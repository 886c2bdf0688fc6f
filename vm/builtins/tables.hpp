// The table of each topic, and what the functions in them share.
#pragma once

#include <span>

#include "vm/builtins/builtin.hpp"

namespace sennit::vm {

std::span<const Builtin> conversion_builtins();
std::span<const Builtin> diagnostic_builtins();
std::span<const Builtin> escaping_builtins();
std::span<const Builtin> format_builtins();
std::span<const Builtin> grouping_builtins();
std::span<const Builtin> higher_order_builtins();
std::span<const Builtin> json_builtins();
std::span<const Builtin> list_builtins();
std::span<const Builtin> logic_builtins();
std::span<const Builtin> number_builtins();
std::span<const Builtin> part_builtins();
std::span<const Builtin> respelling_builtins();
std::span<const Builtin> search_builtins();
std::span<const Builtin> text_builtins();
std::span<const Builtin> tree_builtins();
std::span<const Builtin> vector_builtins();
std::span<const Builtin> yaml_builtins();

// The row function of a constant that needs no memory. Value cannot be a template argument, so
// this takes its bits.
template <std::uint64_t bits>
Ref constant(Runtime&, const Builtin&, const Value*) {
    return Value::from_bits(bits);
}
constexpr std::uint64_t number_bits(double number) {
    return Value::of_number(number).bits();
}

// Beyond any memory, and yet far from overflow.
inline constexpr std::uint64_t largest_count = std::uint64_t{1} << 53;

// The rest of count_argument: it fails, or returns largest_count.
[[gnu::cold]] std::uint64_t unusual_count(Runtime& runtime, const Builtin& self, Value argument);

// For an argument that is a whole number, 0 or more. It is clamped to largest_count.
inline std::uint64_t count_argument(Runtime& runtime, const Builtin& self, Value argument) {
    const double number = argument.number();
    if (number >= 0 && number < largest_count) {
        const auto count = static_cast<std::int64_t>(number);
        if (static_cast<double>(count) == number) return count;
    }
    return unusual_count(runtime, self, argument);
}

}  // namespace sennit::vm
