// Escaping by hand, and opting out of it. text_result.hpp explains `To`.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/text/pieces.hpp"

namespace sennit::vm {
namespace {

using text::Escape;

// Trusts all of a string. Values in it that were escaped by hand stay marked as such.
void write_raw(Runtime& runtime, const String& string) {
    Output& out = runtime.out;
    std::size_t done = 0;
    runtime.budget.spend(insertions_of(string).size());
    for (const Insertion part : insertions_of(string)) {
        if (part.kind != Insertion::Kind::escaped) continue;
        out.append({string.data + done, part.begin - done});
        out.begin_insertion();
        out.append({string.data + part.begin, part.end - part.begin});
        out.end_insertion(part.kind);
        done = part.end;
    }
    out.append({string.data + done, string.size - done});
}

template <class To>
typename To::Result raw(Runtime& runtime, const Builtin&, const Value* arguments) {
    const Value value = arguments[0];
    const Ref text = value.is(Tag::string) ? share(runtime.heap, value) : to_string(runtime, value);
    const String& string = text->string();
    if (!runtime.out.escapes() || (string.trusted && insertions_of(string).empty())) {
        return To::same(runtime, *text);
    }
    return To::trusted(runtime, [&] { write_raw(runtime, string); });
}

void write_escaped(Runtime& runtime, Escape mode, Value value, std::string_view plain) {
    Output& out = runtime.out;
    const std::string_view problem = text::why_uncarriable(mode, plain, value.is_number());
    if (!problem.empty()) {
        fail("`escape_{}` cannot take {}: {}", name_of(mode), describe(runtime, value), problem);
    }
    const bool is_in_force = out.escape() == mode;
    // Its text is the same, and as an insertion it is kept apart from a `-` before it.
    if (is_in_force && mode == Escape::sql && value.is_number()) return emit_string(runtime, value);
    char* const room = out.room(text::max_escaped_size(plain.size()));
    char* const end = text::escape(mode, plain, value.is_number(), '\n', room);
    // Neither a block nor --newline may touch a line break between the value's quotes.
    if (is_in_force && out.quotes_whole_values() && text::find_byte(plain, 0, '\n') != plain.size())
        return out.insert_written(end, Insertion::Kind::escaped);
    out.cursor = end;
}

template <class To>
[[gnu::noinline]] typename To::Result escaped(Runtime& runtime, Escape mode, Value value) {
    const Ref text =
        value.is(Tag::string) ? padded_string(runtime, value) : to_string(runtime, value);
    const std::string_view plain = view_of(text);
    runtime.budget.spend_bytes(plain.size());
    if (!runtime.out.escapes() && text::is_unchanged_by(mode, plain))
        return To::same(runtime, *text);
    return written<To>(runtime, runtime.out.escape() == mode,
                       [&] { write_escaped(runtime, mode, value, plain); });
}

template <class To, Escape mode>
typename To::Result escape_as(Runtime& runtime, const Builtin&, const Value* arguments) {
    return escaped<To>(runtime, mode, arguments[0]);
}

template <Escape mode>
constexpr Builtin escape_row(std::string_view name) {
    return text_row(name, 1, escape_as<ToValue, mode>, escape_as<ToOutput, mode>);
}

constexpr auto rows = std::to_array<Builtin>({
    text_row("raw", 1, raw<ToValue>, raw<ToOutput>),
    escape_row<Escape::html>("escape_html"),
    escape_row<Escape::json>("escape_json"),
    escape_row<Escape::shell>("escape_shell"),
    escape_row<Escape::sql>("escape_sql"),
    escape_row<Escape::csv>("escape_csv"),
    escape_row<Escape::url>("escape_url"),
    escape_row<Escape::c>("escape_c"),
});

}  // namespace

std::span<const Builtin> escaping_builtins() {
    return rows;
}

}  // namespace sennit::vm
