// The text functions that build and lay out strings. text_result.hpp explains `To`.
#include <algorithm>
#include <array>
#include <cstring>

#include "vm/builtins/documents.hpp"
#include "vm/builtins/tables.hpp"
#include "vm/builtins/text_result.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/warnings.hpp"
#include "vm/system/sizes.hpp"
#include "vm/text/pieces.hpp"
#include "vm/text/unicode.hpp"
#include "vm/text/view.hpp"
#include "vm/values/list.hpp"

namespace sennit::vm {
namespace {

// The usual join, of short strings with nothing to escape. Returns how many items it has written,
// each with the separator after it. It keeps the cursor in a register, and stops at anything else.
std::size_t write_plain_items(Runtime& runtime, std::string_view separator,
                              std::span<const Value> items) {
    char* out = runtime.out.cursor;
    const char* const limit = runtime.out.limit;
    std::size_t done = 0;
    for (; done != items.size() && out <= limit; ++done) {
        const Value item = items[done];
        if (!item.is(Tag::string) || item.string().size > short_text) break;
        if (!runtime.budget.try_step()) break;
        out = text::copy_brief(separator, text::copy_brief(item.string().view(), out));
    }
    runtime.out.cursor = out;
    return done;
}

// Writes one item, and then `separator` unless that is null.
void write_item(Runtime& runtime, Value item, const Text* separator) {
    runtime.budget.spend();
    if (item.is(Tag::string)) {
        runtime.out.append_string(item.string());
    } else if (item.is_number() && !runtime.out.escapes()) {
        runtime.out.append_number(item.number());
    } else {
        if (item.is_primitive_function()) warn_of_inserted_function(runtime, item);
        emit_string(runtime, item);
    }
    if (separator != nullptr) separator->emit(runtime.out);
}

// `separator` may be null.
void write_joined(Runtime& runtime, const Text* separator, Value list) {
    Output& out = runtime.out;
    static constexpr std::array<char, text::padding> nothing{};
    const std::string_view between =
        separator != nullptr ? separator->view() : std::string_view(nothing.data(), 0);
    if (!list.is(Tag::list) || out.escapes() || between.size() > short_text) {
        for (Cursor at(list); !at.done();) {
            const Value item = at.next();
            write_item(runtime, item, at.done() ? nullptr : separator);
        }
        return;
    }
    for (std::span<const Value> rest = list.tuple().span(); !rest.empty(); rest = rest.subspan(1)) {
        rest = rest.subspan(write_plain_items(runtime, between, rest));
        if (rest.empty()) {
            out.cursor -= between.size();  // None goes after the last item.
            return;
        }
        write_item(runtime, rest[0], rest.size() == 1 ? nullptr : separator);
    }
}

template <class To>
typename To::Result join(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Text separator(runtime, self, arguments[0]);
    const Value list = arguments[1];
    if (!list.is(Tag::list)) require_list(runtime, self.name, list);
    return To::trusted(runtime, [&] { write_joined(runtime, &separator, list); });
}

template <class To>
typename To::Result strcat(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Value list = arguments[0];
    // Taking a string apart would lose its trust.
    if (list.is(Tag::string) && (list.string().trusted || !runtime.out.escapes())) {
        return To::same(runtime, list);
    }
    if (!list.is(Tag::list)) require_list(runtime, self.name, list);
    return To::trusted(runtime, [&] { write_joined(runtime, nullptr, list); });
}

enum class Ends { both, start, end };

std::string_view trimmed(std::string_view whole, Ends ends) {
    if (ends == Ends::both && text::trim_spaces(whole)) return whole;
    const char* begin = whole.data();
    const char* end = begin + whole.size();
    if (ends != Ends::end) {
        for (const char* at = begin; at != end && text::is_space(text::decode(at));) begin = at;
    }
    while (ends != Ends::start && end != begin) {
        const char* last = end - 1;
        while (text::is_continuation(*last)) --last;
        if (const char* at = last; !text::is_space(text::decode(at))) break;
        end = last;
    }
    return text::between(begin, end);
}

template <class To>
[[gnu::noinline]] typename To::Result trim_ends(Runtime& runtime, const Builtin& self,
                                                const Value* arguments, Ends ends) {
    const Text subject(runtime, self, arguments[0], Text::Reading::part);
    const std::string_view kept = trimmed(subject.view(), ends);
    runtime.budget.spend_bytes(subject.size() - kept.size());
    return To::part_of(runtime, subject, kept);
}

template <class To, Ends ends>
typename To::Result trim(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return trim_ends<To>(runtime, self, arguments, ends);
}

template <class To>
[[gnu::noinline]] typename To::Result change_case(Runtime& runtime, const Builtin& self,
                                                  const Value* arguments, text::Case wanted) {
    const Text subject(runtime, self, arguments[0]);
    const std::string_view given = subject.view();
    const bool is_ascii = subject.is_ascii();
    const std::size_t room = is_ascii ? text::in_whole_chunks(given.size())
                                      : text::max_size_in_case(given.size()) + text::padding;
    return To::filled(runtime, room, is_ascii, [&](char* out) {
        if (!is_ascii) return text::write_in_case(wanted, given, out);
        return text::write_ascii_in_case(wanted, given, out);
    });
}

template <class To, text::Case wanted>
typename To::Result in_case(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return change_case<To>(runtime, self, arguments, wanted);
}

// Fills `size` bytes, a multiple of the unit's size.
char* write_repeated(std::string_view unit, std::size_t size, char* out) {
    if (unit.size() == 1) return text::fill_padded(unit[0], size, out);
    if (size <= 4 * short_text) {
        for (char* at = out; at != out + size;) at = text::copy_padded(unit, at);
        return out + size;
    }
    std::memcpy(out, unit.data(), unit.size());
    for (std::size_t done = unit.size(); done < size; done *= 2) {
        std::memcpy(out + done, out, std::min(done, size - done));
    }
    return out + size;
}

template <class To>
typename To::Result repeat(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const std::uint64_t times = count_argument(runtime, self, arguments[0]);
    const Text unit(runtime, self, arguments[1]);
    // Capping both keeps the size from wrapping, and it is refused all the same.
    const std::size_t size = to_size(
        std::min(std::min<std::uint64_t>(times, max_object_size + 1) * unit.size(), largest_count));
    return To::filled(runtime, size + text::padding, unit.is_ascii(),
                      [&](char* out) { return write_repeated(unit.view(), size, out); });
}

template <class To>
[[gnu::noinline]] typename To::Result add_spaces(Runtime& runtime, const Builtin& self,
                                                 const Value* arguments, bool on_left) {
    const std::uint64_t width = count_argument(runtime, self, arguments[0]);
    const Text subject(runtime, self, arguments[1]);
    const bool is_ascii = subject.is_ascii();
    const std::size_t count = is_ascii ? subject.size() : text::count_characters(subject.view());
    if (width <= count) return To::part_of(runtime, subject, subject.view());
    const std::size_t missing = to_size(width - count);
    return To::filled(runtime, subject.size() + missing + text::padding, is_ascii, [&](char* out) {
        if (on_left) return text::copy_padded(subject.view(), text::fill_padded(' ', missing, out));
        return text::fill_padded(' ', missing, text::copy_padded(subject.view(), out));
    });
}

template <class To, bool on_left>
typename To::Result pad(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return add_spaces<To>(runtime, self, arguments, on_left);
}

// Copies a string to the output, a part at a time, with spaces before each line that has text.
class Indenter {
  public:
    Indenter(Runtime& runtime, std::string_view text, std::uint64_t width, bool hangs)
        : runtime_(runtime), text_(text), width_(width), at_line_start_(!hangs) {}

    void indent_if_due() {
        const std::string_view rest(text_.data() + at_, text_.size() - at_);
        if (!at_line_start_ || rest.empty() || rest[0] == '\n' || rest.starts_with("\r\n")) return;
        put_spaces(runtime_, width_);
        at_line_start_ = false;
    }

    void copy_to(std::size_t end) {
        for (copy_usual_lines(end); at_ != end; copy_usual_lines(end)) {
            runtime_.budget.spend();
            indent_if_due();
            const std::size_t line_break = text::find_byte({text_.data(), end}, at_, '\n');
            at_line_start_ = line_break != end;
            const std::size_t next = at_line_start_ ? line_break + 1 : end;
            runtime_.out.append_padded({text_.data() + at_, next - at_});
            at_ = next;
        }
    }

  private:
    // Goes two chunks at a time, with the cursor in a register, for as long as that needs no call.
    [[gnu::always_inline]] void copy_usual_lines(std::size_t end) {
        using text::Chunk;
        if (width_ > Chunk::size) return;
        char* out = runtime_.out.cursor;
        const char* const limit = runtime_.out.limit;
        const char* const bytes = text_.data();
        const std::size_t width = to_size(width_);
        std::size_t at = at_;
        bool at_line_start = at_line_start_;
        while (at != end && out <= limit && bytes[at] != '\r') {
            Chunk::filled(' ').store(out);
            if (at_line_start && bytes[at] != '\n') out += width;
            const std::size_t most = std::min(end - at, text::padding);
            text::copy_brief({bytes + at, most}, out);
            const std::uint64_t breaks = Chunk::load(bytes + at).is('\n').mask() |
                                         Chunk::load(bytes + at + Chunk::size).is('\n').mask()
                                             << Chunk::size;
            const auto line = static_cast<std::size_t>(std::countr_zero(breaks)) + 1;
            at_line_start = line <= most;
            out += std::min(line, most);
            at += std::min(line, most);
        }
        const auto written = static_cast<std::size_t>(out - runtime_.out.cursor);
        runtime_.out.cursor = out;
        at_ = at;
        at_line_start_ = at_line_start;
        runtime_.budget.spend_bytes(written);
    }

    Runtime& runtime_;
    std::string_view text_;
    std::uint64_t width_;
    std::size_t at_ = 0;
    bool at_line_start_;
};

void write_indented(Runtime& runtime, const Text& subject, std::uint64_t width, bool hangs) {
    Indenter indenter(runtime, subject.view(), width, hangs);
    if (subject.string() != nullptr) {
        for (const Insertion part : insertions_of(*subject.string())) {
            runtime.budget.spend();
            indenter.copy_to(part.begin);
            indenter.indent_if_due();
            runtime.out.begin_insertion();
            indenter.copy_to(part.end);
            runtime.out.end_insertion(part);
        }
    }
    indenter.copy_to(subject.size());
}

template <class To>
[[gnu::noinline]] typename To::Result indent_lines(Runtime& runtime, const Builtin& self,
                                                   const Value* arguments, bool hangs) {
    const std::uint64_t width = count_argument(runtime, self, arguments[0]);
    const Text subject(runtime, self, arguments[1]);
    return written<To>(runtime, subject.string() != nullptr && subject.string()->trusted,
                       [&] { write_indented(runtime, subject, width, hangs); });
}

// If it `hangs`, the first line is left as it is.
template <class To, bool hangs>
typename To::Result indent(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return indent_lines<To>(runtime, self, arguments, hangs);
}

using text::Case;

constexpr auto rows = std::to_array<Builtin>({
    text_row("join", 2, join<ToValue>, join<ToOutput>),
    text_row("strcat", 1, strcat<ToValue>, strcat<ToOutput>),
    text_row("trim", 1, trim<ToValue, Ends::both>, trim<ToOutput, Ends::both>),
    text_row("trim_start", 1, trim<ToValue, Ends::start>, trim<ToOutput, Ends::start>),
    text_row("trim_end", 1, trim<ToValue, Ends::end>, trim<ToOutput, Ends::end>),
    text_row("upper", 1, in_case<ToValue, Case::upper>, in_case<ToOutput, Case::upper>),
    text_row("lower", 1, in_case<ToValue, Case::lower>, in_case<ToOutput, Case::lower>),
    text_row("repeat", 2, repeat<ToValue>, repeat<ToOutput>),
    text_row("pad_left", 2, pad<ToValue, true>, pad<ToOutput, true>),
    text_row("pad_right", 2, pad<ToValue, false>, pad<ToOutput, false>),
    text_row("indent", 2, indent<ToValue, false>, indent<ToOutput, false>),
    text_row("hang", 2, indent<ToValue, true>, indent<ToOutput, true>),
});

}  // namespace

std::span<const Builtin> text_builtins() {
    return rows;
}

}  // namespace sennit::vm
