#include "vm/text/format_spec.hpp"

#include <algorithm>

#include "vm/text/names.hpp"
#include "vm/text/utf8.hpp"

namespace sennit::text {
namespace {

constexpr Align align_named(char byte) {
    return byte == '<'   ? Align::left
           : byte == '>' ? Align::right
           : byte == '^' ? Align::centre
                         : Align::unstated;
}

}  // namespace

[[gnu::flatten]] std::optional<FormatSpec> parse_format(std::string_view text) noexcept {
    std::optional<FormatSpec> spec(std::in_place);
    if (text.empty()) return spec;
    const char* at = text.data();
    const char* const end = at + text.size();
    const auto next = [&] { return at == end ? '\0' : *at; };
    const auto skip = [&](char wanted) {
        const bool found = next() == wanted;
        if (found) ++at;
        return found;
    };
    const auto read_count = [&] {
        std::uint64_t count = 0;
        while (is_digit(next())) count = std::min(count * 10 + (*at++ - '0'), FormatSpec::largest);
        return count;
    };

    const char32_t first = decode(at);
    if (align_named(next()) == Align::unstated || first == '{' || first == '}') {
        at = text.data();
    } else {
        spec->fill = first;
    }
    spec->align = align_named(next());
    if (spec->align != Align::unstated) ++at;
    if (next() == '+' || next() == '-' || next() == ' ') spec->sign = *at++;
    spec->alternate = skip('#');
    spec->zeros = skip('0');
    spec->width = read_count();
    spec->commas = skip(',');
    bool is_valid = true;
    if (skip('.')) {
        is_valid = is_digit(next());
        spec->precision = read_count();
    }
    if (at != end) {
        spec->type = *at++;
        is_valid &= spec->has_integer_type() || spec->has_text_type() || spec->has_float_type();
    }
    if (!is_valid || at != end || (spec->commas && !spec->has_decimal_type())) spec.reset();
    return spec;
}

}  // namespace sennit::text
