// The text functions that build and lay out strings.
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "vm/builtins/tables.hpp"
#include "vm/operations/checks.hpp"
#include "vm/operations/operations.hpp"
#include "vm/operations/sequences.hpp"

namespace sennit::vm {
namespace {

Ref join(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Ref separator = text_argument(runtime, self, arguments[0]);
    require_list(runtime, self.name, arguments[1]);
    runtime.out.begin_capture();
    for (Cursor at(arguments[1]); !at.done();) {
        runtime.budget.spend();
        emit_string(runtime, at.next());
        if (!at.done()) runtime.out.append_string(separator->string());
    }
    return runtime.out.end_capture();
}

// Unicode's White_Space property.
bool is_space(char32_t code) {
    if (code < 0x80) return code == ' ' || (code >= '\t' && code <= '\r');
    const utf8proc_category_t category = utf8proc_category(static_cast<utf8proc_int32_t>(code));
    return code == 0x85 || (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

Ref trim(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const Ref subject = text_argument(runtime, self, arguments[0]);
    const char* begin = view_of(subject).data();
    const char* end = begin + view_of(subject).size();
    for (const char* at = begin; at != end && is_space(text::decode(at));) begin = at;
    while (end != begin) {
        const char* last = end - 1;
        while (text::is_continuation(*last)) --last;
        if (const char* at = last; !is_space(text::decode(at))) break;
        end = last;
    }
    return make_string(runtime.heap, {begin, end});
}

using CaseMap = utf8proc_int32_t (*)(utf8proc_int32_t);

Ref change_case(Runtime& runtime, const Builtin& self, Value argument, CaseMap map) {
    const Ref subject = text_argument(runtime, self, argument);
    runtime.out.begin_capture();
    for (Cursor at(*subject); !at.done();) {
        const auto code = static_cast<utf8proc_int32_t>(at.next().character());
        runtime.out.append_character(static_cast<char32_t>(map(code)));
    }
    return runtime.out.end_plain_capture();
}

template <CaseMap map>
Ref in_case(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return change_case(runtime, self, arguments[0], map);
}

Ref repeat(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const std::uint64_t times = count_argument(runtime, self, arguments[0]);
    const Ref subject = text_argument(runtime, self, arguments[1]);
    const std::string_view unit = view_of(subject);
    if (times == 0 || unit.empty()) return allocate_string(runtime.heap, 0);
    // Capping the factor keeps the product from wrapping, and it is refused all the same.
    const std::size_t size = std::min<std::uint64_t>(times, max_object_size + 1) * unit.size();
    Ref result = allocate_string(runtime.heap, size);
    runtime.budget.spend_bytes(size);
    char* const out = result->string().storage();
    std::memcpy(out, unit.data(), unit.size());
    for (std::size_t done = unit.size(); done < size; done *= 2) {
        std::memcpy(out + done, out, std::min(done, size - done));
    }
    result->string().size = static_cast<std::uint32_t>(size);
    return result;
}

void write_spaces(Runtime& runtime, std::uint64_t count) {
    char* const room = runtime.out.room(count);
    runtime.budget.spend_bytes(count);
    runtime.out.cursor = std::fill_n(room, count, ' ');
}

Ref padded(Runtime& runtime, const Builtin& self, const Value* arguments, bool on_left) {
    const std::uint64_t width = count_argument(runtime, self, arguments[0]);
    const Ref subject = text_argument(runtime, self, arguments[1]);
    const std::uint64_t missing = width - std::min(width, size_of(runtime.heap, *subject));
    runtime.out.begin_capture();
    if (!on_left) runtime.out.append(view_of(subject));
    write_spaces(runtime, missing);
    if (on_left) runtime.out.append(view_of(subject));
    return runtime.out.end_plain_capture();
}

template <bool on_left>
Ref pad(Runtime& runtime, const Builtin& self, const Value* arguments) {
    return padded(runtime, self, arguments, on_left);
}

// Copies a string to the output, a part at a time, with spaces before each line that has text.
class Indenter {
  public:
    Indenter(Runtime& runtime, std::string_view text, std::uint64_t width)
        : runtime_(runtime), text_(text), width_(width) {}

    void indent_if_due() {
        const std::string_view rest = text_.substr(at_);
        if (!at_line_start_ || rest.empty() || rest[0] == '\n' || rest.starts_with("\r\n")) return;
        write_spaces(runtime_, width_);
        at_line_start_ = false;
    }

    void copy_to(std::size_t end) {
        while (at_ != end) {
            runtime_.budget.spend();
            indent_if_due();
            const std::size_t line_break = text_.substr(0, end).find('\n', at_);
            const std::size_t next = line_break == std::string_view::npos ? end : line_break + 1;
            runtime_.out.append(text_.substr(at_, next - at_));
            at_line_start_ = line_break != std::string_view::npos;
            at_ = next;
        }
    }

  private:
    Runtime& runtime_;
    std::string_view text_;
    std::uint64_t width_;
    std::size_t at_ = 0;
    bool at_line_start_ = true;
};

Ref indent(Runtime& runtime, const Builtin& self, const Value* arguments) {
    const std::uint64_t width = count_argument(runtime, self, arguments[0]);
    const Ref subject = text_argument(runtime, self, arguments[1]);
    const String& string = subject->string();
    Indenter indenter(runtime, string.view(), width);
    runtime.out.begin_capture();
    for (const Insertion part : insertions_of(string)) {
        runtime.budget.spend();
        indenter.copy_to(part.begin);
        indenter.indent_if_due();
        runtime.out.begin_insertion();
        indenter.copy_to(part.end);
        runtime.out.end_insertion(part.is_number);
    }
    indenter.copy_to(string.size);
    return string.trusted ? runtime.out.end_capture() : runtime.out.end_plain_capture();
}

constexpr auto rows = std::to_array<Builtin>({
    {"join", 2, join},
    {"trim", 1, trim},
    {"upper", 1, in_case<utf8proc_toupper>},
    {"lower", 1, in_case<utf8proc_tolower>},
    {"repeat", 2, repeat},
    {"pad_left", 2, pad<true>},
    {"pad_right", 2, pad<false>},
    {"indent", 2, indent},
});

}  // namespace

std::span<const Builtin> text_builtins() {
    return rows;
}

}  // namespace sennit::vm
