// The text functions that look for one string in another. A match of whole UTF-8 strings can only
// start and end between characters, so they compare bytes.
#include <array>
#include <cstring>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

// The offset of the first match, or the size of `text`. Unlike string_view::find, it is linear.
std::size_t offset_of(std::string_view part, std::string_view text) {
    const void* found = memmem(text.data(), text.size(), part.data(), part.size());
    return found == nullptr ? text.size() : static_cast<const char*>(found) - text.data();
}

Ref pattern_argument(Runtime& runtime, const Builtin& self, Value argument) {
    Ref pattern = text_argument(runtime, self, argument);
    if (view_of(pattern).empty()) {
        fail_needs(runtime, self.name, "something to look for", *pattern,
                   "a string is already a list of characters: `for (c in s)`");
    }
    return pattern;
}

Ref find(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Ref part = text_argument(runtime, self, arguments[0]);
    const Ref subject = text_argument(runtime, self, arguments[1]);
    const std::string_view whole = view_of(subject);
    const std::size_t offset = offset_of(view_of(part), whole);
    if (offset == whole.size() && !view_of(part).empty()) return Value::null();
    return Value::of_number(static_cast<double>(text::count_characters({whole.data(), offset})));
}

Ref has_affix(Runtime& runtime, const Builtin& self, const Value* arguments, bool at_start) {
    const Ref part = text_argument(runtime, self, arguments[0]);
    // Only the affix is read, so only that is charged for.
    const Ref subject = arguments[1].is(Tag::string) ? share(runtime.heap, arguments[1])
                                                     : text_argument(runtime, self, arguments[1]);
    return Value::of_boolean(at_start ? view_of(subject).starts_with(view_of(part))
                                      : view_of(subject).ends_with(view_of(part)));
}

template <bool at_start>
Ref affix(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return has_affix(runtime, self, arguments, at_start);
}

Ref split(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Ref separator = pattern_argument(runtime, self, arguments[0]);
    const Ref subject = text_argument(runtime, self, arguments[1]);
    ListBuilder pieces(runtime.heap);
    for (std::string_view rest = view_of(subject);;) {
        runtime.budget.spend();
        const std::size_t size = offset_of(view_of(separator), rest);
        pieces.add(make_string(runtime.heap, {rest.data(), size}));
        if (size == rest.size()) return pieces.finish();
        rest.remove_prefix(size + view_of(separator).size());
    }
}

Ref lines(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Ref subject = text_argument(runtime, self, arguments[0]);
    ListBuilder result(runtime.heap);
    for (std::string_view rest = view_of(subject); !rest.empty();) {
        runtime.budget.spend();
        std::string_view line(rest.data(), offset_of("\n", rest));
        const bool is_last = line.size() == rest.size();
        rest.remove_prefix(line.size() + (is_last ? 0 : 1));
        if (!is_last && line.ends_with('\r')) line.remove_suffix(1);
        result.add(make_string(runtime.heap, line));
    }
    return result.finish();
}

Ref replace(Runtime& runtime, const Builtin& self, const Value* arguments) {
    std::array<Value, 2> parts;
    require_parts(runtime, self.name, arguments[0], parts);
    const Ref pattern = pattern_argument(runtime, self, parts[0]);
    const Ref replacement = text_argument(runtime, self, parts[1]);
    const Ref subject = text_argument(runtime, self, arguments[1]);
    runtime.out.begin_capture();
    for (std::string_view rest = view_of(subject);;) {
        runtime.budget.spend();
        const std::size_t size = offset_of(view_of(pattern), rest);
        runtime.out.append({rest.data(), size});
        if (size == rest.size()) return runtime.out.end_plain_capture();
        runtime.out.append(view_of(replacement));
        rest.remove_prefix(size + view_of(pattern).size());
    }
}

constexpr auto rows = std::to_array<Builtin>({
    {"find", 2, find},
    {"starts_with", 2, affix<true>},
    {"ends_with", 2, affix<false>},
    {"split", 2, split},
    {"lines", 1, lines},
    {"replace", 2, replace},
});

}  // namespace

std::span<const Builtin> search_builtins() {
    return rows;
}

}  // namespace sennit::vm
