#include "vm/operations/warnings.hpp"

#include <algorithm>
#include <cmath>

#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/text/names.hpp"
#include "vm/text/view.hpp"
#include "vm/values/builtin_row.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

// The message and the hint may each have a `{}` for `word`. Like errors, they never show the data.
[[gnu::cold, gnu::noinline]] void warn(Runtime& runtime, const char* message, const char* hint,
                                       std::string_view word = {}) {
    if (!runtime.wants_warning()) return;
    runtime.warn({ErrorKind::runtime, text::fill_in(message, {word}), text::fill_in(hint, {word})});
}

bool may_be_numeral(char first) {
    return text::is_digit(first) || first == '-' || first == 'i';
}

// It takes no steps and no memory, so a run reaches its limits whether or not it is warned.
[[gnu::cold, gnu::noinline]] void check_text_of_atom(Runtime& runtime, const String& string,
                                                     Value atom) {
    std::array<char, text::number_room> room{};
    const std::string_view text =
        atom.is_symbol()
            ? symbol_name(atom)
            : text::between(room.data(), atom.is_number()
                                             ? text::write_any_number(atom.number(), room.data())
                                             : text::encode(atom.character(), room.data()));
    if (text != string.view()) return;
    constexpr const char* message = "a string never equals {}, even one with the same text";
    if (atom.is_number()) {
        warn(runtime, message,
             "convert the string with `parse_num`, or supply a number with `--set` or `--data`",
             "a number");
    } else if (atom.is(Tag::keyword)) {
        warn(runtime, message, "compare with a string, or supply {} with `--set` or `--data`",
             atom.same(Value::null()) ? "null" : "a boolean");
    } else if (atom.is(Tag::symbol)) {
        warn(runtime, message,
             "convert the symbol with `string`; `entries` gives a record's names as strings",
             "a symbol");
    } else {
        warn(runtime, message,
             "an element of a string is a character: compare `[c]` with the string, or `c` with "
             "a character such as `#\"a\"`",
             "a character");
    }
}

}  // namespace

bool equal_operands(Runtime& runtime, Value left, Value right) {
    if (left.is(Tag::string) == right.is(Tag::string)) return equal(runtime, left, right);
    const Value atom = left.is(Tag::string) ? right : left;
    const String& string = (left.is(Tag::string) ? left : right).string();
    if (!atom.is_number() && !atom.is_symbol() && !atom.is(Tag::character))
        return equal(runtime, left, right);
    if (string.size != 0 && (!atom.is_number() || may_be_numeral(string.data[0])))
        check_text_of_atom(runtime, string, atom);
    return false;
}

[[gnu::cold]] void warn_of_inserted_function(Runtime& runtime, Value function) {
    if (function.is(Tag::builtin)) {
        return warn(runtime, "the built-in function `{}` is inserted as text",
                    "call it, or supply the input `{}`", function.builtin().name);
    }
    warn(runtime, "a function is inserted as text",
         "call it with all its arguments, or supply the input that was meant");
}

[[gnu::cold]] void check_rounded_range(Runtime& runtime, double first, double last, double step,
                                       bool half_open, std::uint64_t size) {
    const double strides = (last - first) / step;
    const double exact = std::max(half_open ? std::ceil(strides) : std::floor(strides) + 1, 0.0);
    if (exact == static_cast<double>(size)) return;
    for (const double number : {first, last, step}) {
        if (std::floor(number) != number) return;
    }
    warn(runtime, "this range {}, because its count of steps is rounded",
         "make the distance a multiple of the step; to take a list in runs, use `chunks`",
         exact > static_cast<double>(size) ? "drops its last element" : "goes past its end");
}

[[gnu::cold]] void check_field_after_name(Runtime& runtime, Value value, std::string_view path) {
    if (!value.is(Tag::record)) return;
    std::string_view field = path.substr(path.find('.') + 1);
    field = field.substr(0, field.find('.'));
    for (const Value name : field_names(value)) {
        if (symbol_name(name) != field) continue;
        return warn(runtime, "`${}` inserts the whole record, and the rest is plain text",
                    "for the field, write `${{}}`", path);
    }
}

[[gnu::cold]] void check_lines_of_name(Runtime& runtime, Value value, std::string_view name) {
    if (!value.is(Tag::string)) return;
    const String& string = value.string();
    // Where a block would not indent the value either, it is no remedy.
    if (!string.trusted && !runtime.out.indents_values()) return;
    const std::string_view text = string.view();
    if (text.find_first_not_of("\r\n", text.find('\n')) == std::string_view::npos) return;
    warn(runtime, "`${}` has several lines, and only the first is indented",
         "to indent them all, write `${{}}`", name);
}

}  // namespace sennit::vm
