// Escaping by hand, and opting out of it.
#include <array>

#include "vm/builtins/tables.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

using text::Escape;

Ref raw(Runtime& runtime, const Builtin&, const Value* arguments) {
    Ref text = to_string(runtime, arguments[0]);
    if (runtime.out.escapes()) {
        String& string = make_text_editable(runtime, text.place());
        discard_notes(runtime.heap, string);
        string.trusted = true;
    }
    return text;
}

Ref escaped(Runtime& runtime, Escape mode, Value value) {
    Output& out = runtime.out;
    const Ref text = to_string(runtime, value);
    const std::string_view plain = view_of(text);
    runtime.budget.spend_bytes(plain.size());
    const std::string_view problem = text::why_uncarriable(mode, plain, value.is_number());
    if (!problem.empty()) {
        fail("`escape_{}` cannot take {}: {}", name_of(mode), describe(runtime, value), problem);
    }
    out.begin_capture();
    if (mode == Escape::sql && out.escape() == mode && value.is_number()) {
        // Its text is the same, and as an insertion it is kept apart from a `-` before it.
        emit_string(runtime, value);
        return out.end_capture();
    }
    char* const room = out.room(text::max_escaped_size(plain.size()));
    out.cursor = text::escape(mode, plain, value.is_number(), '\n', room);
    return out.escape() == mode ? out.end_capture() : out.end_plain_capture();
}

template <Escape mode>
Ref escape_as(Runtime& runtime, const Builtin&, const Value* arguments) {
    return escaped(runtime, mode, arguments[0]);
}

constexpr auto rows = std::to_array<Builtin>({
    {"raw", 1, raw},
    {"escape_html", 1, escape_as<Escape::html>},
    {"escape_json", 1, escape_as<Escape::json>},
    {"escape_shell", 1, escape_as<Escape::shell>},
    {"escape_sql", 1, escape_as<Escape::sql>},
    {"escape_csv", 1, escape_as<Escape::csv>},
    {"escape_url", 1, escape_as<Escape::url>},
    {"escape_c", 1, escape_as<Escape::c>},
});

}  // namespace

std::span<const Builtin> escaping_builtins() {
    return rows;
}

}  // namespace sennit::vm
