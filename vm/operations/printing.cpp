#include "vm/operations/printing.hpp"

#include "vm/operations/indexing.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/quoting.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/values/builtin_row.hpp"
#include "vm/values/record.hpp"
#include "vm/values/symbol.hpp"

namespace sennit::vm {
namespace {

// A list, record or index that is partly written.
struct Level {
    const Value* at = nullptr;
    const Value* end = nullptr;
    Value record{};        // If it is one. `at` then only counts its fields, which come sorted.
    bool is_list = false;  // Its runs of characters are written as strings.
    bool is_bare = false;  // And those without quotes, as `string` has it.
    bool started = false;
    bool in_brackets = false;
};

class Printer {
  public:
    explicit Printer(Runtime& runtime) : runtime_(runtime), out_(runtime.out) {}

    void write(Value value, bool is_bare);

  private:
    void put(char byte) {
        char* const at = out_.room(1);
        *at = byte;
        out_.cursor = at + 1;
    }

    Level begin(Value value);
    bool advance(Level& level);
    Value take_item(Level& level);
    void write_characters(Level& level);
    void write_range(const Range& range);
    void write_function(Value function);

    Runtime& runtime_;
    Output& out_;
};

[[gnu::cold]] void Printer::write_function(Value function) {
    std::size_t arguments = 0;
    for (; function.is(Tag::partial) || function.is(Tag::closure); function = function.tuple()[0]) {
        if (function.is(Tag::partial)) arguments += function.tuple().size - 1;
    }
    std::string_view name;
    if (function.is(Tag::builtin)) name = function.builtin().name;
    if (function.is(Tag::function)) name = runtime_.compiled_signature(function).name;
    if (function.is(Tag::host_function)) name = function.host_function().callable->name();
    // The compiler names the function that `f a` returns "f _".
    for (; name.ends_with(" _"); name.remove_suffix(2)) ++arguments;
    out_.append("<function");
    if (!name.empty()) {
        put(' ');
        quote_field_name(runtime_, name, Lines::many);
        for (; arguments != 0; --arguments) out_.append(" _");
    }
    put('>');
}

void Printer::write_range(const Range& range) {
    put('[');
    for (std::uint64_t i = 0; i < range.size; ++i) {
        runtime_.budget.spend();
        if (i != 0) put(',');
        out_.append_number(range.at(i));
    }
    put(']');
}

// Writes all of a value that holds no others. For one that does, returns what is left to write.
Level Printer::begin(Value value) {
    if (value.is_number()) {
        out_.append_number(value.number());
    } else if (value.is_sequence() && Cursor(value).done()) {
        out_.append("[]");
    } else if (value.is(Tag::list)) {
        const Value* const items = value.tuple().items();
        return {.at = items, .end = items + value.tuple().size, .is_list = true};
    } else if (value.is(Tag::string)) {
        quote_string(runtime_, value.string().view(), Lines::many);
    } else if (value.is(Tag::record)) {
        const std::span<const Value> values = field_values(value);
        if (values.empty()) out_.append("{}");
        sort_fields(runtime_.budget, value);
        return {values.data(), values.data() + values.size(), value};
    } else if (value.is(Tag::index)) {
        const std::span<const Value> steps = steps_of_index(value);
        const bool is_path = kind_of_index(value) == IndexKind::path;
        out_.append(steps.empty() ? "this" : is_path ? "tpath" : "tslice");
        return {steps.data(), steps.data() + steps.size()};
    } else if (value.is(Tag::range)) {
        write_range(value.range());
    } else if (value.is(Tag::character)) {
        quote_character(runtime_, value.character());
    } else if (value.is_symbol()) {
        quote_symbol(runtime_, symbol_name(value), Lines::many);
    } else if (value.is_primitive_function()) {
        write_function(value);
    } else {
        out_.append("<nothing>");
    }
    return {};
}

void Printer::write_characters(Level& level) {
    Buffer<char> run(runtime_.heap);
    for (; level.at != level.end && level.at->is(Tag::character); ++level.at) {
        runtime_.budget.spend();
        run.reserve(run.size() + text::max_encoded_size);
        run.truncate(text::encode(level.at->character(), run.end()) - run.begin());
    }
    const std::string_view text(run.begin(), run.size());
    if (level.is_bare) return out_.append(text);
    quote_string(runtime_, text, Lines::many);
}

// Writes what comes before the next item, and returns true; or else what ends the level.
bool Printer::advance(Level& level) {
    const bool is_record = level.record.is(Tag::record);
    while (level.at == level.end || (level.is_list && level.at->is(Tag::character))) {
        if (std::exchange(level.in_brackets, false)) put(is_record ? '}' : ']');
        if (level.at == level.end) return false;
        if (std::exchange(level.started, true) && !level.is_bare) out_.append("++");
        write_characters(level);
    }
    if (std::exchange(level.in_brackets, true)) {
        put(',');
    } else {
        if (std::exchange(level.started, true) && !level.is_bare) out_.append("++");
        put(is_record ? '{' : '[');
    }
    return true;
}

// Moves past the next item and returns it, having written its name if it is a field.
Value Printer::take_item(Level& level) {
    const Value* const item = level.at++;
    if (!level.record.is(Tag::record)) return *item;
    const Field field = sorted_field(level.record, item - field_values(level.record).data());
    quote_field_name(runtime_, symbol_name(field.name), Lines::many);
    put(':');
    return field.value;
}

void Printer::write(Value value, bool is_bare) {
    Buffer<Level> unfinished(runtime_.heap);
    Level level = begin(value);
    level.is_bare = is_bare;
    for (;;) {
        runtime_.budget.spend();
        if (advance(level)) {
            const Level inner = begin(take_item(level));
            if (inner.at != inner.end) unfinished.push_back(std::exchange(level, inner));
        } else {
            if (unfinished.empty()) return;
            level = unfinished.back();
            unfinished.pop_back();
        }
    }
}

// The common case of a short list of numbers, with one check for room. False for any other list.
bool write_numbers(Runtime& runtime, Tuple& list) {
    constexpr std::size_t most = 16;
    if (list.size == 0 || list.size > most) return false;
    runtime.budget.spend(list.size);
    char* out = runtime.out.room((list.size + 1) * text::number_room);
    char separator = '[';
    for (const Value item : list.span()) {
        if (!item.is_number()) return false;
        *out++ = std::exchange(separator, ',');
        out = text::write_number(item.number(), out);
    }
    *out++ = ']';
    runtime.out.cursor = out;
    return true;
}

void write_repr(Runtime& runtime, Value value) {
    if (value.is(Tag::string) && value.string().size != 0) {
        quote_string(runtime, value.string().view(), Lines::many);
    } else if (!value.is(Tag::list) || !write_numbers(runtime, value.tuple())) {
        Printer(runtime).write(value, false);
    }
}

// For a value that is not a String.
void write_string(Runtime& runtime, Value value) {
    if (value.is_number()) return runtime.out.append_number(value.number());
    if (value.is(Tag::character)) return runtime.out.append_character(value.character());
    if (value.is_symbol()) return runtime.out.append(symbol_name(value));
    if (value.is_sequence() && Cursor(value).done()) return;
    if (value.is(Tag::list) && write_numbers(runtime, value.tuple())) return;
    Printer(runtime).write(value, true);
}

Insertion::Kind kind_of_insertion(const Output& out, Value value) {
    if (value.is_number()) return Insertion::Kind::number;
    const bool is_keyword =
        value.is(Tag::keyword) && out.escape() == text::Escape::sql && !out.is_format_1();
    return is_keyword ? Insertion::Kind::keyword : Insertion::Kind::text;
}

}  // namespace

void emit_string(Runtime& runtime, Value value) {
    if (value.is(Tag::string)) return runtime.out.append_string(value.string());
    runtime.out.begin_insertion();
    write_string(runtime, value);
    runtime.out.end_insertion(kind_of_insertion(runtime.out, value));
}

void emit_repr(Runtime& runtime, Value value) {
    runtime.out.begin_insertion();
    write_repr(runtime, value);
    runtime.out.end_insertion(kind_of_insertion(runtime.out, value));
}

void emit_char(Runtime& runtime, Value value) {
    emit_string(runtime, *to_characters(runtime, value));
}

Ref to_string(Runtime& runtime, Value value) {
    if (value.is(Tag::string)) return distrusted(runtime, share(runtime.heap, value));
    runtime.out.begin_capture();
    write_string(runtime, value);
    return runtime.out.end_plain_capture();
}

Ref to_repr(Runtime& runtime, Value value) {
    runtime.out.begin_capture();
    write_repr(runtime, value);
    return runtime.out.end_plain_capture();
}

}  // namespace sennit::vm
