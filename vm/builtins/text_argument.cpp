#include "vm/builtins/text_argument.hpp"

#include <array>

#include "vm/operations/checks.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/text/view.hpp"
#include "vm/values/line_text.hpp"

namespace sennit::vm {
namespace {

constexpr auto ascii_characters = [] {
    std::array<char, 0x80 + text::padding> bytes{};
    for (int code = 0; code < 0x80; ++code) bytes[code] = static_cast<char>(code);
    return bytes;
}();

}  // namespace

Ref padded_string(Runtime& runtime, Value string) {
    Ref result = share(runtime.heap, string);
    if (!string.string().padded) make_text_editable(runtime, result.place());
    return result;
}

Text::Text(Runtime& runtime, const Builtin& self, Value argument, Reading reading) {
    const bool is_whole = reading == Reading::whole;
    if (argument.is(Tag::string) && (!is_whole || argument.string().padded)) {
        string_ = &argument.string();
        view_ = string_->view();
        if (is_whole) runtime.budget.spend_bytes(view_.size());
    } else if (argument.is(Tag::character) && argument.character() < 0x80) {
        view_ = {&ascii_characters[argument.character()], 1};
    } else {
        convert(runtime, self, argument);
    }
}

void Text::convert(Runtime& runtime, const Builtin& self, Value argument) {
    Ref text = argument.is(Tag::character) ? to_string(runtime, argument)
               : argument.is(Tag::string)  ? padded_string(runtime, argument)
                                           : as_text(runtime, argument);
    if (!text->is(Tag::string)) {
        const bool converts = argument.is_number() || argument.is_symbol();
        fail_needs(runtime, self.name, "a string", argument,
                   converts ? "`string x` or \"$x\" makes it one" : "");
    }
    string_ = &text.take().string();
    view_ = string_->view();
    heap_ = &runtime.heap;
}

void Text::release(Heap& heap, String* string) noexcept {
    heap.release(Value::of_pointer(Tag::string, string));
}

bool Text::scan_for_ascii(String& string) noexcept {
    if (string.size <= short_text && string.padded) return scan_line_for_ascii(string);
    const std::string_view unseen =
        text::between(string.data + string.known_ascii, string.data + string.size);
    const std::size_t more = text::ascii_prefix(unseen);
    string.known_ascii += static_cast<std::uint32_t>(more);
    return more == unseen.size();
}

}  // namespace sennit::vm
