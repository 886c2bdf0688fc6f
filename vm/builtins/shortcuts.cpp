#include "vm/builtins/shortcuts.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "vm/text/pieces.hpp"
#include "vm/values/line_text.hpp"

namespace sennit::vm {
namespace {

constexpr Value declined = Value::absent();

// A padded string of at most so many bytes.
bool is_within(const Value& value, std::size_t size) {
    return is_padded_string(value) && value.string().size <= size;
}

Answer answer(bool truth) {
    return truth ? Answer::yes : Answer::no;
}

Value ucode(Heap& /*heap*/, const Value& character, const Value& /*unused*/) noexcept {
    return character.is(Tag::character) ? Value::of_number(character.character()) : declined;
}

Value bit(Heap& /*heap*/, const Value& truth, const Value& /*unused*/) noexcept {
    return truth.is_boolean() ? Value::of_number(truth.is_true() ? 1 : 0) : declined;
}

template <double (*function)(double)>
Value of_number(Heap& /*heap*/, const Value& number, const Value& /*unused*/) noexcept {
    return number.is_number() ? Value::of_number(function(number.number())) : declined;
}

Answer is_string(const Value& value, const Value& /*unused*/) noexcept {
    if (value.is(Tag::string)) return Answer::yes;
    if (value.is(Tag::list) && value.tuple().size != 0 && !value.tuple()[0].is(Tag::character))
        return Answer::no;
    return value.is_sequence() || value.is(Tag::absent) ? Answer::declined : Answer::no;
}

Value symbol(Heap& heap, const Value& name, const Value& /*unused*/) noexcept {
    return name.is(Tag::string) ? retain(heap.find_short_symbol(name.string())) : declined;
}

// For a few digits, and nothing else.
Value parse_num(Heap& /*heap*/, const Value& numeral, const Value& /*unused*/) noexcept {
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
Answer has_affix(const Value& affix, const Value& subject) noexcept {
    if (!is_within(affix, short_text) || !is_padded_string(subject)) return Answer::declined;
    const std::string_view part = affix.string().view();
    const String& whole = subject.string();
    return answer(
        part.size() <= whole.size &&
        text::matches_briefly(whole.data + (at_start ? 0 : whole.size - part.size()), part));
}

Value find(Heap& /*heap*/, const Value& part, const Value& subject) noexcept {
    if (!is_within(part, short_text) || part.string().size == 0 || !is_within(subject, line_text))
        return declined;
    String& whole = subject.string();
    const std::size_t offset = text::find_part(whole.view(), 0, part.string().view());
    if (offset == whole.size) return Value::null();
    if (offset > whole.known_ascii && !is_plainly_ascii(whole)) return declined;
    return Value::of_number(static_cast<std::uint32_t>(offset));
}

// The items of a list that is short enough to go through for nothing. Otherwise none.
std::span<const Value> few_items_of(const Value& list) {
    constexpr std::size_t few = 16;
    return list.is(Tag::list) && list.tuple().size <= few ? list.tuple().span()
                                                          : std::span<Value>();
}

template <double (*combine)(double, double)>
Value of_numbers(Heap& /*heap*/, const Value& list, const Value& /*unused*/) noexcept {
    const std::span<const Value> items = few_items_of(list);
    if (items.empty() || !items[0].is_number()) return declined;
    double total = items[0].number();
    for (const Value item : items.subspan(1)) {
        if (!item.is_number()) return declined;
        total = combine(total, item.number());
    }
    return std::isnan(total) ? declined : Value::of_number(total);
}

double added(double a, double b) {
    return a + b;
}
double larger(double a, double b) {
    return std::max(a, b);
}
double smaller(double a, double b) {
    return std::min(a, b);
}

// For a short string among strings.
Answer contains(const Value& pair, const Value& /*unused*/) noexcept {
    const std::span<const Value> parts = few_items_of(pair);
    if (parts.size() != 2 || !is_within(parts[1], short_text)) return Answer::declined;
    const std::string_view wanted = parts[1].string().view();
    const std::span<const Value> items = few_items_of(parts[0]);
    for (const Value item : items) {
        if (!item.is(Tag::string)) return Answer::declined;
        const String& string = item.string();
        if (string.size == wanted.size() && text::matches_briefly(string.data, wanted))
            return Answer::yes;
    }
    return items.empty() ? Answer::declined : Answer::no;
}

template <bool is_first>
Value end_of(Heap& /*heap*/, const Value& list, const Value& /*unused*/) noexcept {
    if (!list.is(Tag::list) || list.tuple().size == 0) return declined;
    return retain(list.tuple()[is_first ? 0 : list.tuple().size - 1]);
}

template <TestShortcut test>
Value truth_of(Heap& /*heap*/, const Value& first, const Value& second) noexcept {
    const Answer found = test(first, second);
    return found == Answer::declined ? declined : Value::of_boolean(found == Answer::yes);
}

struct Row {
    BuiltinName name;
    ValueShortcut value;
    TestShortcut test = nullptr;
};

template <TestShortcut test>
constexpr Row test_row(std::string_view name) {
    return {name, truth_of<test>, test};
}

constexpr auto rows = std::to_array<Row>({
    {"ucode", ucode},
    {"bit", bit},
    {"abs", of_number<::fabs>},
    {"floor", of_number<::floor>},
    {"ceil", of_number<::ceil>},
    {"round", of_number<::rint>},
    {"trunc", of_number<::trunc>},
    {"sum", of_numbers<added>},
    {"max", of_numbers<larger>},
    {"min", of_numbers<smaller>},
    {"first", end_of<true>},
    {"last", end_of<false>},
    {"symbol", symbol},
    {"parse_num", parse_num},
    {"find", find},
    test_row<contains>("contains"),
    test_row<is_string>("is_string"),
    test_row<has_affix<true>>("starts_with"),
    test_row<has_affix<false>>("ends_with"),
});

}  // namespace

Shortcuts shortcuts_of(const Builtin& builtin) {
    for (const Row& row : rows) {
        if (row.name.view() == builtin.name) return {row.value, row.test};
    }
    return {.text = text_shortcut_of(builtin)};
}

}  // namespace sennit::vm
