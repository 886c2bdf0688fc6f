// The text functions that look for one string in another. text_result.hpp explains `To`.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/checks.hpp"
#include "vm/text/pieces.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

// Most lists of pieces are short, and then need not grow.
constexpr std::size_t usual_piece_count = 7;

[[noreturn, gnu::cold]] void fail_empty_pattern(Runtime& runtime, const Builtin& self) {
    fail_needs(runtime, self.name, "something to look for", *allocate_string(runtime.heap, 0),
               "a string is already a list of characters: `for (c in s)`");
}

// `next(offset)` gives each piece, and there is one at each offset below `end`.
template <class Next>
[[gnu::always_inline]] inline Ref list_of_pieces(Runtime& runtime, const Text& subject,
                                                 std::size_t end, Next next) {
    Ref list = allocate_tuple(runtime.heap, Tag::list, usual_piece_count);
    Tuple* items = &list->tuple();
    for (std::size_t at = 0; at < end;) {
        runtime.budget.spend();
        if (items->size == items->capacity) items = &make_tuple_room(runtime.heap, list.place(), 1);
        const text::Piece piece = next(at);
        String* string =
            piece.text.size() <= short_text ? try_short_string(runtime.heap, piece.text) : nullptr;
        if (string == nullptr) [[unlikely]]
            string = &ToValue::any_part_of(runtime, subject.string(), piece.text).take().string();
        (*items)[items->size++] = Value::of_pointer(Tag::string, string);
        at = piece.next;
    }
    return list;
}

Ref find(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Text part(runtime, self, arguments[0]);
    const Text subject(runtime, self, arguments[1], Text::Reading::part);
    if (part.size() == 0) return Value::of_number(0);
    const std::size_t offset = subject.is_padded()
                                   ? text::find_part(subject.view(), 0, part.view())
                                   : text::find_in_unpadded(subject.view(), 0, part.view());
    runtime.budget.spend_bytes(offset);
    if (offset == subject.size()) return Value::null();
    const std::size_t index =
        subject.is_ascii() ? offset : text::count_characters({subject.view().data(), offset});
    return Value::of_number(static_cast<std::uint32_t>(index));
}

template <bool at_start>
Ref has_affix(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Text part(runtime, self, arguments[0]);
    const Text subject(runtime, self, arguments[1], Text::Reading::part);
    if (part.size() > subject.size()) return Value::of_boolean(false);
    const char* const at = subject.view().data() + (at_start ? 0 : subject.size() - part.size());
    return Value::of_boolean(subject.is_padded()
                                 ? text::matches_at(at, part.view())
                                 : std::string_view(at, part.size()) == part.view());
}

[[gnu::flatten]] Ref split(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Text separator(runtime, self, arguments[0]);
    if (separator.size() == 0) fail_empty_pattern(runtime, self);
    const Text subject(runtime, self, arguments[1]);
    const std::string_view whole = subject.view();
    const std::string_view part = separator.view();
    // The usual case gets a loop of its own, in which the separator stays in a register.
    if (part.size() == 1) {
        return list_of_pieces(
            runtime, subject, whole.size() + 1,
            [&, byte = part[0]](std::size_t at) { return text::next_piece(whole, at, byte); });
    }
    return list_of_pieces(runtime, subject, whole.size() + 1,
                          [&](std::size_t at) { return text::next_piece(whole, at, part); });
}

[[gnu::flatten]] Ref lines(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Text subject(runtime, self, arguments[0]);
    const auto next = [whole = subject.view()](std::size_t at) {
        return text::next_line(whole, at);
    };
    return list_of_pieces(runtime, subject, subject.size(), next);
}

// The first match is at `found`.
void write_replaced(Runtime& runtime, std::string_view whole, std::size_t found,
                    std::string_view pattern, std::string_view replacement) {
    for (std::size_t at = 0;; found = text::find_part(whole, at, pattern)) {
        runtime.budget.spend();
        runtime.out.append_padded({whole.data() + at, found - at});
        if (found == whole.size()) return;
        runtime.out.append_padded(replacement);
        at = found + pattern.size();
    }
}

template <class To>
typename To::Result replace(Runtime& runtime, const Builtin& self, const Value* arguments) {
    std::array<Value, 2> parts;
    require_parts(runtime, self.name, arguments[0], parts);
    const Text pattern(runtime, self, parts[0]);
    if (pattern.size() == 0) fail_empty_pattern(runtime, self);
    const Text replacement(runtime, self, parts[1]);
    const Text subject(runtime, self, arguments[1]);
    const std::string_view whole = subject.view();
    if (pattern.size() == 1 && replacement.size() == 1) {
        return To::filled(
            runtime, text::in_whole_chunks(whole.size()), subject.is_known_ascii(), [&](char* out) {
                return text::replace_byte(whole, pattern.view()[0], replacement.view()[0], out);
            });
    }
    const std::size_t found = text::find_part(whole, 0, pattern.view());
    if (found == whole.size()) return To::part_of(runtime, subject, whole);
    return To::untrusted(runtime, [&] {
        write_replaced(runtime, whole, found, pattern.view(), replacement.view());
    });
}

constexpr auto rows = std::to_array<Builtin>({
    {"find", 2, find},
    {"starts_with", 2, has_affix<true>},
    {"ends_with", 2, has_affix<false>},
    {"split", 2, split},
    {"lines", 1, lines},
    text_row("replace", 2, replace<ToValue>, replace<ToOutput>),
});

}  // namespace

std::span<const Builtin> search_builtins() {
    return rows;
}

}  // namespace sennit::vm
