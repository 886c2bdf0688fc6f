// Escaping by hand, and opting out of it. text_result.hpp explains `To`.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/operations/warnings.hpp"
#include "vm/text/pieces.hpp"
#include "vm/text/scanners/address.hpp"

namespace sennit::vm {
namespace {

using text::Escape;

// For a value that is no string.
[[gnu::noinline]] Ref text_of(Runtime& runtime, Value value) {
    if (value.is_primitive_function()) warn_of_inserted_function(runtime, value);
    return to_string(runtime, value);
}

bool needs_vouching(const Output& out, const String& string) {
    return is_markup(out.escape()) && text::may_start_script(*string.data) &&
           text::is_script_address(string.view());
}

// Trusts all of a string. Values in it that were escaped by hand stay marked as such.
void write_raw(Runtime& runtime, const String& string) {
    Output& out = runtime.out;
    std::size_t done = 0;
    if (needs_vouching(out, string)) out.vouch();
    runtime.budget.spend(insertions_of(string).size());
    for (const Insertion part : insertions_of(string)) {
        if (part.kind != Insertion::Kind::escaped || part.escaped_for != out.escape() ||
            !out.quotes_whole_values()) {
            continue;
        }
        out.append({string.data + done, part.begin - done});
        out.begin_insertion();
        out.append({string.data + part.begin, part.end - part.begin});
        out.end_insertion(part);
        done = part.end;
    }
    out.append({string.data + done, string.size - done});
}

template <class To>
typename To::Result raw(Runtime& runtime, const Builtin&, const Value* arguments) {
    const Value value = arguments[0];
    const Ref text = value.is(Tag::string) ? share(runtime.heap, value) : text_of(runtime, value);
    const String& string = text->string();
    if (!runtime.out.escapes() ||
        (string.trusted && insertions_of(string).empty() && !needs_vouching(runtime.out, string))) {
        return To::same(runtime, *text);
    }
    return To::trusted(runtime, [&] { write_raw(runtime, string); });
}

bool is_in_force(const Output& out, Escape mode) {
    return out.escape() == mode || (out.escape() == Escape::xml && mode == Escape::html);
}

// Whether text that is escaped already must still be known as a value. Neither a block nor
// --newline may touch a line break between its quotes, and its place may call for more escaping.
bool stays_listed(const Output& out, std::string_view plain) {
    return out.lists_all() || out.escape() == Escape::xml ||
           (out.quotes_whole_values() && text::find_byte(plain, 0, '\n') != plain.size());
}

void write_escaped(Runtime& runtime, Escape mode, Value value, std::string_view plain) {
    Output& out = runtime.out;
    const std::string_view problem = text::why_uncarriable(mode, plain, value.is_number());
    if (!problem.empty()) {
        fail("`escape_{}` cannot take {}: {}", name_of(mode), describe(runtime, value), problem);
    }
    // Its text is the same, and as an insertion it is kept apart from a `-` before it.
    if (out.escape() == mode && mode == Escape::sql && value.is_number())
        return emit_string(runtime, value);
    char* end = out.room(text::max_escaped_size(plain.size()));
    if (out.is_format_1() && !value.is_number()) end = text::guard_numeral(mode, plain, end);
    if (mode == Escape::sql && value.is(Tag::keyword) && !out.is_format_1()) {
        end = text::write_sql_keyword(plain, end);
    } else {
        end = text::escape(mode, plain, value.is_number(), '\n', end);
    }
    if (is_in_force(out, mode) && stays_listed(out, plain))
        return out.insert_written(end, Insertion::Kind::escaped);
    out.cursor = end;
}

template <class To>
[[gnu::noinline]] typename To::Result escaped(Runtime& runtime, Escape mode, Value value) {
    const Ref text =
        value.is(Tag::string) ? padded_string(runtime, value) : text_of(runtime, value);
    const std::string_view plain = view_of(text);
    runtime.budget.spend_bytes(plain.size());
    if (!runtime.out.escapes() && text::is_unchanged_by(mode, plain))
        return To::same(runtime, *text);
    return written<To>(runtime, is_in_force(runtime.out, mode),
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

// An imported template with a mode of its own is `.leave_mode (.enter_mode mode) "its text"`.

Escape mode_in(Runtime& runtime, const Builtin& self, Value number) {
    std::uint64_t mode = 0;
    if (!is_whole_below(number, static_cast<std::uint64_t>(Escape::listing) + 1, mode))
        fail_needs(runtime, self.name, "an escape mode", number);
    return static_cast<Escape>(mode);
}

// Gives the mode that was in force.
[[gnu::cold]] Ref enter_mode(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Value outer = Value::of_number(static_cast<double>(runtime.out.escape()));
    runtime.out.set_escape(mode_in(runtime, self, arguments[0]));
    return outer;
}

// Escapes the text, which to any other mode is then one inserted value.
[[gnu::cold]] Ref leave_mode(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Escape own = runtime.out.escape();
    runtime.out.set_escape(mode_in(runtime, self, arguments[0]));
    if (runtime.out.escape() == own) return share(runtime.heap, arguments[1]);
    if (!arguments[1].is(Tag::string)) fail_needs(runtime, self.name, "a string", arguments[1]);
    Output escaper(runtime.heap, runtime.budget, own);
    escaper.set_rules(text::Tracking::followed, false);
    escaper.start(nullptr, UINT64_MAX, false);
    escaper.append_string(arguments[1].string());
    Ref result = make_string(runtime.heap, escaper.finish());
    String& string = result->string();
    string.trusted = true;
    notes_of(runtime.heap, string)
        .insertions.push_back({0, string.size, Insertion::Kind::escaped, text::Place::plain, own});
    return result;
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
    {".enter_mode", 1, enter_mode},
    {".leave_mode", 2, leave_mode},
});

}  // namespace

std::span<const Builtin> escaping_builtins() {
    return rows;
}

}  // namespace sennit::vm
