// Fast paths for writing text. See core.hpp.
#pragma once

#include "vm/interpreter/fast_collections.hpp"
#include "vm/operations/quoting.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/packed_format.hpp"
#include "vm/text/view.hpp"

namespace sennit::vm {

static_assert(short_text + std::max(short_text, text::number_room) <= Output::slack);
static_assert(short_text + text::packed_format_room <= Output::slack);
static_assert(short_text + text_shortcut_room <= Output::slack);

// Longer text is left to memcpy, and costs steps.
inline constexpr std::size_t longest_inline = 8 * short_text;

// The end of the copy, or null if it does not fit.
SENNIT_INLINE char* copy_text(const Core& core, std::string_view text, char* out) {
    if (text.size() <= short_text) [[likely]]
        return never_null(text::copy_brief(text, out));
    if (text.size() > longest_inline || !core.has_room(text.size())) {
        return nullptr;
    }
    const std::size_t last = text.size() - short_text;
    for (std::size_t at = 0; at < last; at += short_text) {
        std::memcpy(out + at, text.data() + at, short_text);
        system::obscure(at);  // Keeps the compiler from making this a call of memcpy.
    }
    std::memcpy(out + last, text.data() + last, short_text);
    return out + text.size();
}

// Writes `prefix`, then a string, a number, a character or a symbol.
SENNIT_INLINE bool write_plain(Core& core, std::string_view prefix, const Value& value) {
    if (!core.has_room()) return declined();
    char* out = text::copy_brief(prefix, core.out);
    if (value.is(Tag::string)) [[likely]] {
        out = copy_text(core, value.string().view(), out);
        if (out == nullptr) return declined();
    } else if (value.is_number()) {
        out = text::write_number(value.number(), out);
    } else if (value.is(Tag::character)) {
        out = text::encode(value.character(), out);
    } else if (value.is(Tag::symbol) && value.string().size <= short_text) {
        out = text::copy_brief(value.string().view(), out);
    } else {
        return declined();
    }
    core.out = out;
    return true;
}

SENNIT_FAST(strcat_text) {
    auto [text] = core.operands<Op::strcat_text>();
    char* out = core.has_room() ? copy_text(core, text, core.out) : nullptr;
    if (out == nullptr) return declined();
    core.out = out;
    return core.next<Op::strcat_text>();
}

SENNIT_FAST(strcat) {
    auto [prefix, value] = core.operands<Op::strcat>();
    if (!write_plain(core, prefix, value)) return declined();
    return core.next<Op::strcat>();
}

SENNIT_FAST(strcat_field) {
    auto [prefix, record, field] = core.operands<Op::strcat_field>();
    const Value* found = cached_field(core, record, field);
    if (found == nullptr || !write_plain(core, prefix, *found)) return declined();
    return core.next<Op::strcat_field>();
}

SENNIT_FAST(strcat_input) {
    auto [prefix, index] = core.operands<Op::strcat_input>();
    if (!write_plain(core, prefix, core.m.inputs[index])) return declined();
    return core.next<Op::strcat_input>();
}

// Writes `prefix`, then a string or a number, in any escape mode.
SENNIT_INLINE bool write_escaped(Core& core, std::string_view prefix, const Value& value) {
    if (!core.has_room()) return declined();
    Output& output = core.m.out;
    char* out = text::copy_brief(prefix, core.out);
    out = value.is(Tag::string) ? output.try_append_string(value.string(), out)
          : value.is_number()   ? output.try_insert_number(value.number(), out)
                                : nullptr;
    if (out == nullptr) return declined();
    core.out = out;
    return true;
}

SENNIT_FAST(strcat_escaped) {
    auto [prefix, value] = core.operands<Op::strcat_escaped>();
    if (!write_escaped(core, prefix, value)) return declined();
    return core.next<Op::strcat_escaped>();
}

SENNIT_FAST(strcat_field_escaped) {
    auto [prefix, record, field] = core.operands<Op::strcat_field_escaped>();
    const Value* found = cached_field(core, record, field);
    if (found == nullptr || !write_escaped(core, prefix, *found)) return declined();
    return core.next<Op::strcat_field_escaped>();
}

SENNIT_FAST(strcat_separator) {
    auto [separator, has_begun] = core.operands<Op::strcat_separator>();
    if (!core.has_room()) return declined();
    if (!has_begun.same(Value())) core.out = text::copy_brief(separator, core.out);
    return core.give<Op::strcat_separator>(has_begun, Value::of_number(1));
}

// The end of the value's text, or null.
SENNIT_INLINE char* write_formatted(std::uint64_t packed, const Value& value, char* out) {
    const auto format = text::PackedFormat::from_bits(packed);
    return value.is(Tag::string) ? text::write_formatted(format, value.string().view(), out)
                                 : text::write_formatted(format, value.number(), out);
}

SENNIT_FAST(strcat_format) {
    auto [prefix, builtin, specification, value, packed] = core.operands<Op::strcat_format>();
    if (!core.has_room()) return declined();
    char* const start = text::copy_brief(prefix, core.out);
    char* end = write_formatted(packed, value, start);
    if (end != nullptr) end = core.m.out.try_insert_written(start, end);
    if (end == nullptr) return declined();
    core.out = end;
    return core.next<Op::strcat_format>();
}

SENNIT_FAST(strcat_builtin) {
    auto [prefix, builtin, first, second] = core.operands<Op::strcat_builtin>();
    const TextShortcut shortcut = core.m.shortcuts[builtin].text;
    if (shortcut == nullptr || !core.has_room()) return declined();
    char* const start = text::copy_brief(prefix, core.out);
    char* end = shortcut(core.m.out, first, second, start);
    if (end != nullptr) end = core.m.out.try_insert_written(start, end);
    if (end == nullptr) return declined();
    core.out = end;
    return core.next<Op::strcat_builtin>();
}

// The room past the cursor serves as scratch. This makes the result of the text from there to
// `end`, which may be null.
template <Op op>
SENNIT_INLINE bool give_scratch(Core& core, const char* end) {
    if (end == nullptr || end - core.out > std::ptrdiff_t{line_text} ||
        !try_store_text(core.m.heap, core.result<op>(), text::between(core.out, end), false)) {
        return declined();
    }
    return core.next<op>();
}

SENNIT_FAST(format) {
    auto [result, builtin, specification, value, packed] = core.operands<Op::format>();
    if (!core.has_room()) return declined();
    return give_scratch<Op::format>(core, write_formatted(packed, value, core.out));
}

SENNIT_FAST(apply_builtin) {
    auto [result, builtin, first, second] = core.operands<Op::apply_builtin>();
    const Shortcuts& shortcuts = core.m.shortcuts[builtin];
    if (shortcuts.value != nullptr) {
        const Value value = shortcuts.value(core.m.heap, first, second);
        if (value.same(Value::absent())) return declined();
        return core.give<Op::apply_builtin>(core.result<Op::apply_builtin>(), value);
    }
    if (shortcuts.text == nullptr || !core.has_room()) return declined();
    return give_scratch<Op::apply_builtin>(core,
                                           shortcuts.text(core.m.out, first, second, core.out));
}

SENNIT_FAST(begin_block) {
    if (!core.m.out.try_begin_block(core.operands<Op::begin_block>().a, core.out))
        return declined();
    return core.next<Op::begin_block>();
}

SENNIT_FAST(end_block) {
    char* end = core.m.out.try_end_block(core.operands<Op::end_block>().a, core.out);
    if (end == nullptr) return declined();
    core.out = end;
    return core.next<Op::end_block>();
}

SENNIT_FAST(repr) {
    auto [prefix, value] = core.operands<Op::repr>();
    if (core.m.out.escapes()) return declined();
    if (value.is_number()) return write_plain(core, prefix, value) && core.next<Op::repr>();
    if (!is_padded_string(value)) return declined();
    const std::string_view text = value.string().view();
    if (text.empty() || text.size() > longest_inline ||
        !core.has_room(max_quoted_size(text.size())))
        return declined();
    core.out = quote_whole(text, core.m.strict, text::copy_brief(prefix, core.out));
    return core.next<Op::repr>();
}

SENNIT_FAST(char_) {
    auto [prefix, value] = core.operands<Op::char_>();
    constexpr std::uint32_t ascii_end = 0x80;
    std::uint64_t code = 0;
    if (!is_whole_below(value, ascii_end, code) || code == 0 || !core.has_room()) return declined();
    core.out = text::copy_brief(prefix, core.out);
    *core.out++ = static_cast<char>(code);
    return core.next<Op::char_>();
}

SENNIT_FAST(begin_text) {
    if (!core.m.out.try_begin_capture(core.out)) return declined();
    return core.next<Op::begin_text>();
}

// Ends a capture at `end` as a string in `result`.
SENNIT_INLINE bool end_short_text(Core& core, const char* end, Value& result) {
    char* const start = core.m.out.plain_capture(end, line_text);
    if (start == nullptr || !try_store_text(core.m.heap, result, text::between(start, end), true))
        return declined();
    core.m.out.forget_plain_capture();
    core.out = start;
    return true;
}

SENNIT_FAST(end_text) {
    auto [result] = core.operands<Op::end_text>();
    if (!end_short_text(core, core.out, result)) return declined();
    return core.next<Op::end_text>();
}

template <Op op>
SENNIT_INLINE bool append_capture(Core& core) {
    Value& head = core.result<op>();
    char* const start = core.m.out.plain_capture(core.out, line_text);
    if (start == nullptr || core.m.out.escapes() || !head.is(Tag::string) ||
        !try_append_text(core.m.heap, head, text::between(start, core.out))) {
        return declined();
    }
    core.m.out.forget_plain_capture();
    core.out = start;
    return core.next<op>();
}

SENNIT_FAST(append_text) {
    return append_capture<Op::append_text>(core);
}
SENNIT_FAST(extend_text) {
    return append_capture<Op::extend_text>(core);
}

SENNIT_INLINE bool append_string(Core& core, Value& head, const Value& tail) {
    if (!head.is(Tag::string) || !is_padded_string(tail) || tail.string().size > line_text ||
        core.m.out.escapes() || head.same(tail)) {
        return declined();
    }
    return try_append_text(core.m.heap, head, tail.string().view());
}

SENNIT_FAST(append) {
    auto [head, tail, first_dead] = core.operands<Op::append>();
    if (!append_string(core, head, tail)) return declined();
    return core.next<Op::append>();
}

SENNIT_FAST(append_taken) {
    auto [head, tail] = core.operands<Op::append_taken>();
    if (!append_string(core, head, tail)) return declined();
    return core.give<Op::append_taken>(tail, Value());
}

SENNIT_FAST(begin_result) {
    if (core.m.frame->mode != Frame::writes_result && !core.m.out.try_begin_capture(core.out))
        return declined();
    return core.next<Op::begin_result>();
}

}  // namespace sennit::vm
