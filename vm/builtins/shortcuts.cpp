#include "vm/builtins/shortcuts.hpp"

#include <array>
#include <cmath>

#include "vm/text/pieces.hpp"
#include "vm/values/string.hpp"

namespace sennit::vm {
namespace {

constexpr Value declined = Value::absent();

bool is_short(Value value) {
    return is_padded_string(value) && value.string().size <= short_text;
}

Value string_or_declined(const String* string) {
    return string != nullptr ? Value::of_pointer(Tag::string, string) : declined;
}

Value ucode(Heap& /*heap*/, Value character, Value /*unused*/) noexcept {
    return character.is(Tag::character) ? Value::of_number(character.character()) : declined;
}

Value bit(Heap& /*heap*/, Value truth, Value /*unused*/) noexcept {
    return truth.is_boolean() ? Value::of_number(truth.is_true() ? 1 : 0) : declined;
}

template <double (*function)(double)>
Value of_number(Heap& /*heap*/, Value number, Value /*unused*/) noexcept {
    return number.is_number() ? Value::of_number(function(number.number())) : declined;
}

Value is_string(Heap& /*heap*/, Value value, Value /*unused*/) noexcept {
    if (value.is(Tag::string)) return Value::of_boolean(true);
    return value.is_sequence() || value.is(Tag::absent) ? declined : Value::of_boolean(false);
}

Value symbol(Heap& heap, Value name, Value /*unused*/) noexcept {
    return name.is(Tag::string) ? retain(heap.find_short_symbol(name.string())) : declined;
}

// For a few digits, and nothing else.
Value parse_num(Heap& /*heap*/, Value numeral, Value /*unused*/) noexcept {
    constexpr std::size_t most_digits = 9;
    if (!numeral.is(Tag::string)) return declined;
    const std::string_view digits = numeral.string().view();
    if (digits.empty() || digits.size() > most_digits) return declined;
    std::uint32_t number = 0;
    for (const char digit : digits) {
        if (digit < '0' || digit > '9') return declined;
        number = number * 10 + static_cast<std::uint32_t>(digit - '0');
    }
    return Value::of_number(number);
}

template <bool at_start>
Value has_affix(Heap& /*heap*/, Value affix, Value subject) noexcept {
    if (!is_short(affix) || !is_padded_string(subject)) return declined;
    const std::string_view part = affix.string().view();
    const String& whole = subject.string();
    return Value::of_boolean(
        part.size() <= whole.size &&
        text::matches_at(whole.data + (at_start ? 0 : whole.size - part.size()), part));
}

// For one byte, in a short text.
Value find(Heap& /*heap*/, Value part, Value subject) noexcept {
    if (!part.is(Tag::string) || part.string().size != 1 || !is_short(subject)) return declined;
    String& whole = subject.string();
    const std::size_t offset = text::find_byte(whole.view(), 0, *part.string().data);
    if (offset == whole.size) return Value::null();
    return is_plainly_ascii(whole) ? Value::of_number(static_cast<std::uint32_t>(offset))
                                   : declined;
}

// For a short text with nothing but spaces around it.
Value trim(Heap& heap, Value subject, Value /*unused*/) noexcept {
    if (!is_short(subject)) return declined;
    std::string_view kept = subject.string().view();
    while (kept.starts_with(' ')) kept.remove_prefix(1);
    while (kept.ends_with(' ')) kept.remove_suffix(1);
    const auto is_visible = [](char byte) { return static_cast<signed char>(byte) > ' '; };
    if (!kept.empty() && !(is_visible(kept.front()) && is_visible(kept.back()))) return declined;
    return string_or_declined(try_substring(heap, subject.string(), kept));
}

struct Row {
    std::string_view name;
    Shortcut shortcut;
};

constexpr auto rows = std::to_array<Row>({
    {"ucode", ucode},
    {"bit", bit},
    {"abs", of_number<::fabs>},
    {"floor", of_number<::floor>},
    {"ceil", of_number<::ceil>},
    {"round", of_number<::rint>},
    {"is_string", is_string},
    {"symbol", symbol},
    {"parse_num", parse_num},
    {"starts_with", has_affix<true>},
    {"ends_with", has_affix<false>},
    {"find", find},
    {"trim", trim},
});

}  // namespace

Shortcut shortcut_of(const Builtin& builtin) {
    for (const Row& row : rows) {
        if (row.name == builtin.name) return row.shortcut;
    }
    return nullptr;
}

}  // namespace sennit::vm
