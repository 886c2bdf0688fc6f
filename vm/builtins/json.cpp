// `to_json`
#include <array>
#include <cmath>

#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/printing.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/record.hpp"

namespace sennit::vm {
namespace {

// An array or object that is partly written.
struct Level {
    Value container;
    std::uint64_t size = 0;
    std::uint64_t written = 0;
};

void put(Output& out, char byte) {
    *out.room(1) = byte;
    ++out.cursor;
}

// `text` is padded.
void write_text(Runtime& runtime, std::string_view text) {
    // In pieces, so that the room asked for stays small.
    constexpr std::size_t piece_size = 512;
    Output& out = runtime.out;
    runtime.budget.spend_bytes(text.size());
    put(out, '"');
    for (std::size_t at = 0; at < text.size(); at += piece_size) {
        const std::string_view piece = text.substr(at, piece_size);
        char* const room = out.room(text::max_escaped_size(piece.size()));
        out.cursor = text::escape_json(piece, room);
    }
    put(out, '"');
}

// Writes a value that JSON does not nest, or returns false.
bool write_scalar(Runtime& runtime, Value value) {
    if (value.is(Tag::string) && value.string().padded) {
        write_text(runtime, value.string().view());
    } else if (value.is(Tag::string)) {
        write_text(runtime, view_of(padded_string(runtime, value)));
    } else if (std::isfinite(value.number())) {
        runtime.out.append_number(value.number());
    } else if (value.is(Tag::keyword)) {
        runtime.out.append(symbol_name(value));
    } else if (value.is(Tag::symbol)) {
        write_text(runtime, symbol_name(value));
    } else if (value.is(Tag::character) ||
               (value.is(Tag::list) && value.tuple().size != 0 && is_text(runtime, value))) {
        write_text(runtime, view_of(to_string(runtime, value)));
    } else if (value.is_sequence() || value.is(Tag::record)) {
        return false;
    } else {
        fail_needs(runtime, "to_json", "a value that JSON can hold", value);
    }
    return true;
}

Level begin(Runtime& runtime, Value container) {
    if (!container.is(Tag::record)) {
        put(runtime.out, '[');
        return {container, size_of(runtime.heap, container)};
    }
    put(runtime.out, '{');
    sort_fields(runtime.budget, container);
    return {container, field_names(container).size()};
}

void write_json(Runtime& runtime, Value value) {
    if (write_scalar(runtime, value)) return;
    Output& out = runtime.out;
    Buffer<Level> unfinished(runtime.heap);
    for (Level level = begin(runtime, value);;) {
        runtime.budget.spend();
        const bool is_object = level.container.is(Tag::record);
        if (level.written == level.size) {
            put(out, is_object ? '}' : ']');
            if (unfinished.empty()) return;
            level = unfinished.back();
            unfinished.pop_back();
            continue;
        }
        if (level.written != 0) put(out, ',');
        if (is_object) {
            const Field field = sorted_field(level.container, level.written++);
            write_text(runtime, symbol_name(field.name));
            put(out, ':');
            value = field.value;
        } else {
            value = element_of(runtime.heap, level.container, level.written++);
        }
        if (write_scalar(runtime, value)) continue;
        unfinished.push_back(std::exchange(level, begin(runtime, value)));
    }
}

template <class To>
typename To::Result to_json(Runtime& runtime, const Builtin&, const Value* arguments) {
    Output& out = runtime.out;
    const bool is_in_force = out.escape() == text::Escape::json;
    return written<To>(runtime, is_in_force, [&] {
        // A template of another mode, if it is passed this text, must not trust it.
        const bool is_listed = is_in_force && out.lists_all();
        if (is_listed) out.begin_insertion();
        write_json(runtime, arguments[0]);
        if (is_listed) out.end_insertion(Insertion::Kind::escaped);
    });
}

constexpr auto rows = std::array{text_row("to_json", 1, to_json<ToValue>, to_json<ToOutput>)};

}  // namespace

std::span<const Builtin> json_builtins() {
    return rows;
}

}  // namespace sennit::vm
