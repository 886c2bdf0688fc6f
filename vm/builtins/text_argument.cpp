#include "vm/builtins/text_argument.hpp"

#include "vm/operations/checks.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/line_text.hpp"

namespace sennit::vm {

Ref padded_string(Runtime& runtime, Value string) {
    Ref result = share(runtime.heap, string);
    if (!string.string().padded) make_text_editable(runtime, result.place());
    return result;
}

String* Text::converted(Runtime& runtime, const Builtin& self, Value argument) {
    Ref text = argument.is(Tag::character) ? to_string(runtime, argument)
               : argument.is(Tag::string)  ? padded_string(runtime, argument)
                                           : as_text(runtime, argument);
    if (!text->is(Tag::string)) {
        const bool converts = argument.is_number() || argument.is_symbol();
        fail_needs(runtime, self.name, "a string", argument,
                   converts ? "`string x` or \"$x\" makes it one" : "");
    }
    return &text.take().string();
}

void Text::release(Heap& heap, String* string) noexcept {
    heap.release(Value::of_pointer(Tag::string, string));
}

bool Text::scan_for_ascii(String& string) noexcept {
    if (string.size <= short_text && string.padded) return scan_line_for_ascii(string);
    const std::string_view unseen(string.data + string.known_ascii, string.data + string.size);
    const std::size_t more = text::ascii_prefix(unseen);
    string.known_ascii += static_cast<std::uint32_t>(more);
    return more == unseen.size();
}

}  // namespace sennit::vm
