// `to_yaml`
#include <array>

#include "vm/builtins/documents.hpp"
#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/sequences.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/view.hpp"
#include "vm/text/yaml_scalars.hpp"

namespace sennit::vm {
namespace {

class YamlWriter {
  public:
    YamlWriter(Runtime& runtime, const Builtin& self) : runtime_(runtime), self_(self) {}

    void write(Value value) {
        // The first item of a collection shares the line of the `- ` before it, but not of a key.
        bool follows_key = false;
        while (true) {
            runtime_.budget.spend();
            const bool opens = write_or_open(value, follows_key);
            while (!open_.empty() && open_.back().written == open_.back().size) open_.pop_back();
            if (open_.empty()) return;
            if (!opens || follows_key) begin_line();
            follows_key = open_.back().is_object();
            value = begin_next(open_.back());
        }
    }

  private:
    // Writes a value that takes no lines of its own. Otherwise opens it, and returns true.
    bool write_or_open(Value value, bool follows_key) {
        Output& out = runtime_.out;
        const bool is_atom = value.is_number() || value.is(Tag::keyword);
        const Ref text =
            is_atom ? Ref()
                    : text_in_document(runtime_, self_, value, "a value that YAML can hold");
        if (text->is(Tag::absent)) {
            if (const Level level = level_of(runtime_.heap, value); level.size != 0) {
                open_.push_back(level);
                return true;
            }
        }
        if (follows_key) put(out, ' ');
        if (value.is_number()) {
            out.cursor = text::write_yaml_number(value.number(), out.room(text::number_room + 4));
        } else if (is_atom) {
            out.append(symbol_name(value));
        } else if (text->is(Tag::absent)) {
            out.append(value.is(Tag::record) ? "{}" : "[]");
        } else {
            write_text(view_of(text));
        }
        return false;
    }

    // Writes what comes before the level's next value, and returns that.
    Value begin_next(Level& level) {
        const std::uint64_t at = level.written++;
        if (!level.is_object()) {
            runtime_.out.append("- ");
            return element_of(runtime_.heap, level.container, at);
        }
        // Unless it follows a `?`, a key may be 1,024 characters long, its escapes included.
        constexpr std::size_t longest_usual_key = 128;
        const std::string_view name = padded_name(field_names(level.container)[to_size(at)]);
        const bool is_long = name.size() > longest_usual_key;
        if (is_long) runtime_.out.append("? ");
        write_text(name);
        if (is_long) begin_line();
        put(runtime_.out, ':');
        return field_values(level.container)[to_size(at)];
    }

    [[gnu::noinline]] void begin_line() {
        put(runtime_.out, '\n');
        put_spaces(runtime_, 2 * (open_.size() - 1));
    }

    // `rest` is padded.
    [[gnu::noinline]] void write_text(std::string_view rest) {
        Output& out = runtime_.out;
        runtime_.budget.spend_bytes(rest.size());
        if (text::is_plain_in_yaml(rest)) return out.append_padded(rest);
        put(out, '"');
        while (true) {
            const std::size_t odd = text::find_unprintable_in_yaml(rest);
            write_escaped_for_json(runtime_, {rest.data(), odd});
            if (odd == rest.size()) break;
            const char* after = rest.data() + odd;
            const char32_t code = text::decode(after);
            out.append("\\u");
            for (int shift = 12; shift >= 0; shift -= 4)
                put(out, "0123456789abcdef"[code >> shift & 0xF]);
            rest = text::between(after, rest.data() + rest.size());
        }
        put(out, '"');
    }

    Runtime& runtime_;
    const Builtin& self_;
    Buffer<Level> open_{runtime_.heap};
};

[[gnu::noinline]] void write_yaml(Runtime& runtime, const Builtin& self, Value value) {
    YamlWriter(runtime, self).write(value);
}

template <class To>
typename To::Result to_yaml(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return To::untrusted(runtime, [&] { write_yaml(runtime, self, arguments[0]); });
}

constexpr auto rows = std::array{text_row("to_yaml", 1, to_yaml<ToValue>, to_yaml<ToOutput>)};

}  // namespace

std::span<const Builtin> yaml_builtins() {
    return rows;
}

}  // namespace sennit::vm
