#include "vm/operations/describing.hpp"

#include "vm/operations/printing.hpp"
#include "vm/operations/quoting.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

constexpr std::size_t most_characters = 60;
constexpr std::size_t most_names = 12;

std::string_view first_characters(std::string_view text, std::size_t count) {
    return text.substr(0, text::offset_of_character(text, count));
}

[[gnu::cold]] std::string shortened(std::string_view whole) {
    std::string shown(first_characters(whole, most_characters));
    if (shown.size() != whole.size()) shown += "...";
    return shown;
}

// The start of `text`, as one of the functions of quoting.hpp writes it.
[[gnu::cold]] std::string quoted(Runtime& runtime, void (*quote)(Runtime&, std::string_view, Lines),
                                 std::string_view text) {
    runtime.out.begin_capture();
    quote(runtime, first_characters(text, most_characters + 1), Lines::one);
    std::string shown = shortened(runtime.out.captured());
    runtime.out.drop_capture();
    return shown;
}

[[gnu::cold]] std::string describe_record(Runtime& runtime, Value record) {
    const std::size_t size = field_names(record).size();
    if (size == 0) return "an empty record";
    sort_fields(runtime.budget, record);
    std::string words = size == 1 ? "a record with the field " : "a record with the fields ";
    for (std::size_t i = 0; i < std::min(size, most_names); ++i) {
        if (i != 0) words += i + 1 == size ? " and " : ", ";
        const std::string_view name = symbol_name(sorted_field(record, i).name);
        words += text::message("`{}`", quoted(runtime, quote_field_name, name));
    }
    if (size > most_names) words += text::message(" and {} more", size - most_names);
    return words;
}

// An empty list could be either, so it counts as text only if it was made as text.
bool reads_as_text(Runtime& runtime, Value value) {
    return value.is(Tag::string) || (is_text(runtime, value) && !Cursor(value).done());
}

}  // namespace

[[gnu::cold]] std::string_view describe_kind(Runtime& runtime, Value value) {
    if (value.is_number()) return "a number";
    if (value.is_boolean()) return "a boolean";
    if (value.same(Value::null())) return "#null";
    if (value.is_symbol()) return "a symbol";
    if (value.is(Tag::character)) return "a character";
    if (value.is_sequence()) return reads_as_text(runtime, value) ? "a string" : "a list";
    if (value.is(Tag::record)) return "a record";
    if (value.is_primitive_function()) return "a function";
    return value.is(Tag::index) ? "an index" : "nothing";
}

[[gnu::cold]] std::string describe(Runtime& runtime, Value value) {
    if (value.is(Tag::record)) return describe_record(runtime, outline_of(value));
    if (value.is(Tag::symbol)) return quoted(runtime, quote_symbol, symbol_name(value));
    if (value.is_number() || value.is(Tag::keyword) || value.is_primitive_function()) {
        return shortened(view_of(to_repr(runtime, value)));
    }
    if (!value.is_sequence()) return std::string(describe_kind(runtime, value));
    if (reads_as_text(runtime, value)) return Cursor(value).done() ? "an empty string" : "a string";
    const std::uint64_t size = size_of(runtime.heap, value);
    if (size == 0) return "an empty list";
    return text::message("a list of {} element{}", size, size == 1 ? "" : "s");
}

[[gnu::cold]] std::string describe_with_text(Runtime& runtime, Value value) {
    if (value.is(Tag::character)) return std::string(view_of(to_repr(runtime, value)));
    if (!reads_as_text(runtime, value) || Cursor(value).done()) return describe(runtime, value);
    return quoted(runtime, quote_string, view_of(as_text(runtime, value)));
}

}  // namespace sennit::vm
