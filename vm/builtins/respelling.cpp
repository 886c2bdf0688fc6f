// The text functions that spell their subject another way. Making the string is little of their
// work, so they have no version that writes.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/text/name_styles.hpp"
#include "vm/text/view.hpp"
#include "vm/text/wrapping.hpp"

namespace sennit::vm {
namespace {

using text::NameStyle;

[[gnu::noinline]] Ref restyle(Runtime& runtime, const Builtin& self, const Value* arguments,
                              NameStyle style) {
    const Text name(runtime, self, arguments[0]);
    return ToValue::filled(
        runtime, text::max_size_in_style(name.size()), name.is_known_ascii(),
        [&](char* out) { return text::write_in_style(style, name.view(), out); });
}

template <NameStyle style>
Ref in_style(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return restyle(runtime, self, arguments, style);
}

char* write_capitalized(std::string_view subject, char* out) {
    if (subject.empty()) return out;
    const char* rest = subject.data();
    out = text::encode(text::in_case(text::Case::upper, text::decode(rest)), out);
    return text::copy_padded(text::between(rest, subject.data() + subject.size()), out);
}

Ref capitalize(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Text subject(runtime, self, arguments[0]);
    return ToValue::filled(runtime, subject.size() + text::max_encoded_size + text::padding,
                           subject.is_known_ascii(),
                           [&](char* out) { return write_capitalized(subject.view(), out); });
}

Ref wrap(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const std::uint64_t width = count_argument(runtime, self, arguments[0]);
    const Text subject(runtime, self, arguments[1]);
    const bool is_ascii = subject.is_ascii();
    return ToValue::filled(runtime, subject.size(), is_ascii, [&](char* out) {
        return text::write_wrapped(subject.view(), width, is_ascii, out);
    });
}

char* write_base64(std::string_view bytes, char* out) {
    constexpr std::string_view digits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const auto byte = [bytes](std::size_t at) -> std::uint32_t {
        return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
    };
    std::size_t at = 0;
    for (; at < bytes.size(); at += 3, out += 4) {
        const std::uint32_t bits = byte(at) << 16 | byte(at + 1) << 8 | byte(at + 2);
        out[0] = digits[bits >> 18];
        out[1] = digits[bits >> 12 & 63];
        out[2] = digits[bits >> 6 & 63];
        out[3] = digits[bits & 63];
    }
    std::fill(out - (at - bytes.size()), out, '=');
    return out;
}

// The bytes that `base64` is given, as text or as a list of numbers.
class Bytes {
  public:
    Bytes(Runtime& runtime, const Builtin& self, Value argument)
        : text_(argument.is(Tag::character) ? to_string(runtime, argument)
                                            : as_text(runtime, argument)),
          numbers_(runtime.heap) {
        if (text_->is(Tag::string)) return;
        if (!argument.is_sequence())
            fail_needs(runtime, self.name, "a string or a list of bytes", argument);
        for (Cursor at(argument); !at.done();) {
            runtime.budget.spend();
            const Value item = at.next();
            std::uint64_t byte = 0;
            if (!is_whole_below(item, 256, byte))
                fail_needs(runtime, self.name, "whole numbers from 0 to 255", item);
            numbers_.push_back(static_cast<char>(byte));
        }
    }

    [[nodiscard]] std::string_view view() const {
        return numbers_.empty() ? view_of(text_)
                                : std::string_view(numbers_.begin(), numbers_.size());
    }

  private:
    Ref text_;
    Buffer<char> numbers_;
};

Ref base64(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Bytes bytes(runtime, self, arguments[0]);
    return ToValue::filled(runtime, (bytes.view().size() + 2) / 3 * 4, true,
                           [&](char* out) { return write_base64(bytes.view(), out); });
}

constexpr auto rows = std::to_array<Builtin>({
    {"snake_case", 1, in_style<NameStyle::snake>},
    {"kebab_case", 1, in_style<NameStyle::kebab>},
    {"camel_case", 1, in_style<NameStyle::camel>},
    {"pascal_case", 1, in_style<NameStyle::pascal>},
    {"capitalize", 1, capitalize},
    {"wrap", 2, wrap},
    {"base64", 1, base64},
});

}  // namespace

std::span<const Builtin> respelling_builtins() {
    return rows;
}

}  // namespace sennit::vm
