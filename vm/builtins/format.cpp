// `format`: one value, laid out by a specification. text_result.hpp explains `To`.
#include <algorithm>
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/format_number.hpp"
#include "vm/text/packed_format.hpp"
#include "vm/text/unicode.hpp"
#include "vm/text/view.hpp"

namespace sennit::vm {
namespace {

using text::FormatSpec;

constexpr std::string_view examples = R"(specifications look like ".2f", "04x" or ">8")";

[[noreturn, gnu::cold]] void fail_invalid(Runtime& runtime, std::string_view spec, Value given) {
    // Elsewhere, `L` asks for a locale and `c` for a lone byte.
    const bool is_foreign = spec.find_first_of("{}Lc") != std::string_view::npos;
    fail_with_hint(examples, "`format` needs a specification{}, but got {}",
                   is_foreign ? " without braces, `L` or `c`" : "",
                   describe_with_text(runtime, given));
}

[[noreturn, gnu::cold]] void fail_unsuited(Runtime& runtime, const Value* arguments,
                                           std::string_view reason) {
    const std::string_view hint = number_hint(arguments[1]);
    fail_with_hint(hint.empty() ? examples : hint, "`format` cannot apply {} to {}: {}",
                   describe_with_text(runtime, arguments[0]), describe(runtime, arguments[1]),
                   reason);
}

char* write_fill(char32_t fill, std::uint64_t count, char* out) {
    if (fill < 0x80) return text::fill_padded(static_cast<char>(fill), to_size(count), out);
    for (; count != 0; --count) out = text::encode(fill, out);
    return out;
}

// A string of the fill, around a value of `size` bytes and so many columns that `write` writes.
template <class Write>
Ref field(Runtime& runtime, const FormatSpec& spec, bool is_number, std::uint64_t size,
          std::uint64_t columns, Write write) {
    const std::uint64_t missing = spec.width - std::min(spec.width, columns);
    const std::uint64_t before = text::fill_before(spec.align, is_number, missing);
    const std::uint64_t fill_size = missing * text::encoded_size(spec.fill);
    return ToValue::filled(runtime, to_size(size + fill_size) + text::padding, false,
                           [&](char* out) {
                               return write_fill(spec.fill, missing - before,
                                                 write(write_fill(spec.fill, before, out)));
                           });
}

// For the type `?`: in quotes, with a backslash escape for whatever could not be seen.
[[gnu::cold]] Ref with_escapes(Runtime& runtime, std::string_view plain) {
    constexpr std::string_view special = "\"\\\n\r\t";
    constexpr std::string_view letters = "\"\\nrt";
    Output& out = runtime.out;
    out.begin_capture();
    out.append("\"");
    for (const char* at = plain.data(); at != plain.data() + plain.size();) {
        runtime.budget.spend();
        const std::size_t known = special.find(*at);
        const char32_t code = text::decode(at);
        if (known != std::string_view::npos) {
            out.append("\\");
            out.append(letters.substr(known, 1));
        } else if (text::is_printable(code)) {
            out.append_character(code);
        } else {
            const int digits = code < 0x100 ? 2 : code < 0x10000 ? 4 : 8;
            out.append(digits == 2 ? "\\x" : digits == 4 ? "\\u" : "\\U");
            for (int place = digits; place-- > 0;) {
                out.append_character("0123456789abcdef"[code >> 4 * place & 0xF]);
            }
        }
    }
    out.append("\"");
    return out.end_plain_capture();
}

Ref format_any_text(Runtime& runtime, const FormatSpec& spec, const Value* arguments) {
    if (!spec.suits_text()) fail_unsuited(runtime, arguments, "that is only for a number");
    Ref held = to_string(runtime, arguments[1]);
    std::string_view subject = view_of(held);
    // Text with so many bytes is sure to be wide enough.
    const bool fills_width = subject.size() / text::max_encoded_size >= spec.width;
    if (fills_width && !spec.precision && spec.type != '?') return held;
    runtime.budget.spend_bytes(subject.size());
    if (spec.precision) {
        subject = subject.substr(0, text::offset_of_character(subject, to_size(*spec.precision)));
    }
    if (spec.type == '?') {
        held = with_escapes(runtime, subject);
        subject = view_of(held);
    }
    return field(runtime, spec, false, subject.size(), text::columns_of(subject),
                 [&](char* out) { return std::copy(subject.begin(), subject.end(), out); });
}

[[gnu::cold]] Ref format_any_number(Runtime& runtime, const FormatSpec& spec,
                                    const Value* arguments) {
    const double number = arguments[1].number();
    if (spec.has_integer_type() && !text::is_formattable_integer(number)) {
        fail_needs(runtime, "format", "a whole number below 2^63 for this specification",
                   arguments[1]);
    }
    if (!spec.suits_numbers()) {
        fail_unsuited(runtime, arguments,
                      spec.has_text_type() ? "that is only for text"
                                           : "a whole number's type takes no precision");
    }
    const text::FormattedNumber formatted(spec, number);
    return field(runtime, spec, true, formatted.size(), formatted.size(),
                 [&](char* out) { return formatted.write(out); });
}

// The end of the text, or null if this is not one of the everyday cases.
char* try_format(const FormatSpec& spec, Value value, char* out) {
    const std::optional<text::PackedFormat> packed = text::pack_format(spec);
    if (!packed) return nullptr;
    if (value.is(Tag::string)) return text::write_formatted(*packed, value.string().view(), out);
    return text::write_formatted(*packed, value.number(), out);
}

template <class To>
typename To::Result format(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Text given(runtime, self, arguments[0]);
    const std::optional<FormatSpec> spec = text::parse_format(given.view());
    if (!spec) fail_invalid(runtime, given.view(), arguments[0]);
    std::array<char, text::packed_format_room> bytes;
    if (const char* end = try_format(*spec, arguments[1], bytes.data())) {
        return copied_ascii<To>(runtime, text::between(bytes.data(), end));
    }
    const auto format_any = arguments[1].is_number() ? format_any_number : format_any_text;
    return To::same(runtime, *format_any(runtime, *spec, arguments));
}

constexpr auto rows = std::array{text_row("format", 2, format<ToValue>, format<ToOutput>)};

}  // namespace

std::span<const Builtin> format_builtins() {
    return rows;
}

}  // namespace sennit::vm
