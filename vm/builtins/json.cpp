// `to_json` and `pretty_json`
#include <array>
#include <cmath>
#include <optional>

#include "vm/builtins/documents.hpp"
#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/system/sizes.hpp"

namespace sennit::vm {
namespace {

class JsonWriter {
  public:
    // With an indentation, it writes spaces, and fields in their written order.
    JsonWriter(Runtime& runtime, const Builtin& self, std::optional<std::uint64_t> indentation)
        : runtime_(runtime),
          self_(self),
          is_pretty_(indentation.has_value()),
          indentation_(indentation.value_or(0)) {}

    void write(Value value) {
        if (write_scalar(value)) return;
        for (Level level = begin(value);;) {
            runtime_.budget.spend();
            if (level.written == level.size) {
                if (indentation_ != 0 && level.size != 0) begin_line(unfinished_.size());
                put(runtime_.out, level.is_object() ? '}' : ']');
                if (unfinished_.empty()) return;
                level = unfinished_.back();
                unfinished_.pop_back();
            } else if (value = begin_next(level); !write_scalar(value)) {
                unfinished_.push_back(std::exchange(level, begin(value)));
            }
        }
    }

  private:
    // `text` is padded.
    void write_text(std::string_view text) {
        put(runtime_.out, '"');
        write_escaped_for_json(runtime_, text);
        put(runtime_.out, '"');
    }

    // Writes a value that JSON does not nest, or returns false.
    bool write_scalar(Value value) {
        if (is_padded_string(value)) {
            write_text(value.string().view());
        } else if (std::isfinite(value.number())) {
            runtime_.out.append_number(value.number());
        } else if (value.is(Tag::keyword)) {
            runtime_.out.append(symbol_name(value));
        } else {
            const Ref text = text_in_document(runtime_, self_, value, "a value that JSON can hold");
            if (text->is(Tag::absent)) return false;
            write_text(view_of(text));
        }
        return true;
    }

    Level begin(Value container) {
        const Level level = level_of(runtime_.heap, container);
        put(runtime_.out, level.is_object() ? '{' : '[');
        if (level.is_object() && !is_pretty_) sort_fields(runtime_.budget, container);
        return level;
    }

    // Writes what comes before the level's next value, and returns that.
    Value begin_next(Level& level) {
        const std::uint64_t at = level.written++;
        if (at != 0) put(runtime_.out, ',');
        if (indentation_ != 0) {
            begin_line(unfinished_.size() + 1);
        } else if (is_pretty_ && at != 0) {
            put(runtime_.out, ' ');
        }
        if (!level.is_object()) return element_of(runtime_.heap, level.container, at);
        const Field field = is_pretty_ ? Field{field_names(level.container)[to_size(at)],
                                               field_values(level.container)[to_size(at)]}
                                       : sorted_field(level.container, to_size(at));
        write_text(padded_name(field.name));
        put(runtime_.out, ':');
        if (is_pretty_) put(runtime_.out, ' ');
        return field.value;
    }

    // The product cannot wrap, since the line of each smaller depth has fitted in memory.
    [[gnu::noinline]] void begin_line(std::size_t depth) {
        put(runtime_.out, '\n');
        put_spaces(runtime_, depth * indentation_);
    }

    Runtime& runtime_;
    const Builtin& self_;
    bool is_pretty_;
    std::uint64_t indentation_;
    Buffer<Level> unfinished_{runtime_.heap};
};

// The value is the last argument.
[[gnu::noinline]] void write_json(Runtime& runtime, const Builtin& self, const Value* arguments) {
    std::optional<std::uint64_t> indentation;
    if (self.arity == 2) indentation = count_argument(runtime, self, arguments[0]);
    JsonWriter(runtime, self, indentation).write(arguments[self.arity - 1]);
}

template <class To>
typename To::Result to_json(Runtime& runtime, const Builtin& self, const Value* arguments) {
    Output& out = runtime.out;
    const bool is_in_force = out.escape() == text::Escape::json;
    return written<To>(runtime, is_in_force, [&] {
        // A template of another mode, if it is passed this text, must not trust it.
        const bool is_listed = is_in_force && out.lists_all();
        if (is_listed) out.begin_insertion();
        write_json(runtime, self, arguments);
        if (is_listed) out.end_insertion(Insertion::Kind::escaped);
    });
}

constexpr auto rows = std::array{
    text_row("to_json", 1, to_json<ToValue>, to_json<ToOutput>),
    text_row("pretty_json", 2, to_json<ToValue>, to_json<ToOutput>),
};

}  // namespace

std::span<const Builtin> json_builtins() {
    return rows;
}

}  // namespace sennit::vm
