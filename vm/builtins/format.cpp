// `format`: fmt's format specification, applied to one value.
#include <algorithm>
#include <array>
#include <clocale>
#include <cmath>
#include <new>
#include <stdexcept>
#include <string>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/text/names.hpp"

namespace sennit::vm {
namespace {

constexpr std::size_t longest_specification = 64;
constexpr std::string_view examples = R"(specifications look like ".2f", "04x" or ">8")";

// fmt leaves hexadecimal floats to printf, which would use the host's decimal point.
class PlainLocale {
  public:
    PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)) {
        if (plain_ == nullptr) throw std::bad_alloc();
        previous_ = uselocale(plain_);
    }
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;
    ~PlainLocale() {
        uselocale(previous_);
        freelocale(plain_);
    }

  private:
    locale_t plain_;
    locale_t previous_;
};

bool contains(std::string_view bytes, char byte) {
    return bytes.find(byte) != std::string_view::npos;
}

// What follows the fill and alignment.
std::string_view options_of(std::string_view specification) {
    const std::size_t second = text::offset_of_character(specification, 1);
    const bool has_fill = second < specification.size() && contains("<^>", specification[second]);
    return has_fill ? specification.substr(second + 1) : specification;
}

// The larger of the width and the precision.
std::uint64_t largest_number_in(std::string_view options) {
    constexpr std::uint64_t beyond_any_memory = std::uint64_t{1} << 50;
    std::uint64_t largest = 0;
    std::uint64_t number = 0;
    for (const char byte : options) {
        number = text::is_digit(byte) ? std::min(number * 10 + (byte - '0'), beyond_any_memory) : 0;
        largest = std::max(largest, number);
    }
    return largest;
}

std::string format_number(Runtime& runtime, std::string_view pattern, std::string_view options,
                          Value value) {
    const double number = value.number();
    const char type = options.empty() ? ' ' : options.back();
    const bool is_integer = std::trunc(number) == number && std::abs(number) < 0x1p63;
    const bool wants_integer = contains("bBdoxX", type);
    if (wants_integer && !is_integer) {
        fail_needs(runtime, "format", "a whole number below 2^63 for this specification", value);
    }
    if (wants_integer || (is_integer && !text::is_letter(type) && !contains(options, '.'))) {
        const auto integer = static_cast<long long>(number);
        return fmt::vformat(pattern, fmt::make_format_args(integer));
    }
    const PlainLocale locale;
    return fmt::vformat(pattern, fmt::make_format_args(number));
}

Ref format(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Ref given = text_argument(runtime, self, arguments[0]);
    const std::string_view specification = view_of(given);
    const std::string_view options = options_of(specification);
    // `L` would ask for a locale, and `c` for a lone byte.
    if (specification.size() > longest_specification ||
        specification.find_first_of("{}") != std::string_view::npos ||
        options.find_first_of("Lc") != std::string_view::npos) {
        fail_with_hint(examples,
                       "`format` needs a specification without braces, `L` or `c`, but got {}",
                       describe_with_text(runtime, *given));
    }
    const Value value = arguments[1];
    const Ref text = value.is_number() ? Ref() : to_string(runtime, value);
    const std::string_view subject = value.is_number() ? "" : view_of(text);

    // fmt holds the text twice, outside the heap; a fill or an escape takes up to four bytes.
    const std::uint64_t size = largest_number_in(options) + subject.size();
    runtime.heap.require_room(size, 2 * text::max_encoded_size);
    runtime.budget.spend_bytes(size);
    const std::string pattern = fmt::format("{{:{}}}", specification);
    try {
        return make_string(runtime.heap,
                           value.is_number()
                               ? format_number(runtime, pattern, options, value)
                               : fmt::vformat(pattern, fmt::make_format_args(subject)));
    } catch (const std::runtime_error& problem) {
        const std::string_view hint = number_hint(value);
        fail_with_hint(hint.empty() ? examples : hint, "`format` cannot apply {} to {}: {}",
                       describe_with_text(runtime, *given), describe(runtime, value),
                       problem.what());
    }
}

constexpr auto rows = std::to_array<Builtin>({{"format", 2, format}});

}  // namespace

std::span<const Builtin> format_builtins() {
    return rows;
}

}  // namespace sennit::vm
