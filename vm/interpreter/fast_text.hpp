// Fast paths for writing text. See core.hpp.
#pragma once

#include "vm/interpreter/fast_collections.hpp"
#include "vm/operations/quoting.hpp"
#include "vm/text/numbers.hpp"
#include "vm/text/packed_format.hpp"

namespace sennit::vm {

static_assert(short_text + std::max(short_text, text::number_room) <= Output::slack);
static_assert(short_text + text::packed_format_room <= Output::slack);

// Longer text is left to memcpy, and costs steps.
inline constexpr std::size_t longest_inline = 8 * short_text;

// One fixed-width copy, whatever the size. What it writes past the end is written over later.
SENNIT_INLINE char* copy_short(std::string_view text, char* out) {
    std::memcpy(out, text.data(), short_text);
    return out + text.size();
}

// The end of the copy, or null if it does not fit.
SENNIT_INLINE char* copy_text(const Core& core, std::string_view text, char* out) {
    if (text.size() <= short_text) [[likely]]
        return copy_short(text, out);
    if (text.size() > longest_inline || !core.has_room(text.size())) {
        return nullptr;
    }
    const std::size_t last = text.size() - short_text;
    for (std::size_t at = 0; at < last; at += short_text) {
        std::memcpy(out + at, text.data() + at, short_text);
        asm("" : "+r"(at));  // Keeps the compiler from making this a call of memcpy.
    }
    std::memcpy(out + last, text.data() + last, short_text);
    return out + text.size();
}

// Writes `prefix`, then a string, a number, a character or a symbol.
SENNIT_INLINE bool write_plain(Core& core, std::string_view prefix, Value value) {
    if (!core.has_room()) return declined();
    char* out = copy_short(prefix, core.out);
    if (value.is(Tag::string)) {
        out = copy_text(core, value.string().view(), out);
        if (out == nullptr) return declined();
    } else if (value.is_number()) {
        out = text::write_number(value.number(), out);
    } else if (value.is(Tag::character)) {
        out = text::encode(value.character(), out);
    } else if (value.is(Tag::symbol) && value.string().size <= short_text) {
        out = copy_short(value.string().view(), out);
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
SENNIT_INLINE bool write_escaped(Core& core, std::string_view prefix, Value value) {
    if (!core.has_room()) return declined();
    Output& output = core.m.out;
    char* out = copy_short(prefix, core.out);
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
    if (!has_begun.same(Value())) core.out = copy_short(separator, core.out);
    return core.give<Op::strcat_separator>(has_begun, Value::of_number(1));
}

// The end of the value's text, or null.
SENNIT_INLINE char* write_formatted(std::uint64_t packed, Value value, char* out) {
    const auto format = text::PackedFormat::from_bits(packed);
    return value.is(Tag::string) ? text::write_formatted(format, value.string().view(), out)
                                 : text::write_formatted(format, value.number(), out);
}

SENNIT_FAST(strcat_format) {
    auto [prefix, builtin, specification, value, packed] = core.operands<Op::strcat_format>();
    if (!core.has_room()) return declined();
    char* const start = copy_short(prefix, core.out);
    char* end = write_formatted(packed, value, start);
    if (end != nullptr) end = core.m.out.try_insert_written(start, end);
    if (end == nullptr) return declined();
    core.out = end;
    return core.next<Op::strcat_format>();
}

// The room past the cursor serves as scratch.
SENNIT_FAST(format) {
    auto [result, builtin, specification, value, packed] = core.operands<Op::format>();
    const char* end = core.has_room() ? write_formatted(packed, value, core.out) : nullptr;
    if (end == nullptr || end > core.out + short_text) return declined();
    String* string = try_short_string(core.m.heap, {core.out, end});
    if (string == nullptr) return declined();
    string->known_ascii = string->size;
    return core.give<Op::format>(result, Value::of_pointer(Tag::string, string));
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
    core.out = quote_whole(text, core.m.strict, copy_short(prefix, core.out));
    return core.next<Op::repr>();
}

SENNIT_FAST(char_) {
    auto [prefix, value] = core.operands<Op::char_>();
    constexpr std::uint32_t ascii_end = 0x80;
    const std::uint32_t code = index_below(value, ascii_end);
    if (code == 0 || code == ascii_end || !core.has_room()) return declined();
    core.out = copy_short(prefix, core.out);
    *core.out++ = static_cast<char>(code);
    return core.next<Op::char_>();
}

SENNIT_FAST(begin_text) {
    if (!core.m.out.try_begin_capture(core.out)) return declined();
    return core.next<Op::begin_text>();
}

// Ends a capture at `end` as a string in `result`.
SENNIT_INLINE bool end_short_text(Core& core, const char* end, Value& result) {
    const auto text = core.m.out.short_capture(end);
    String* string = text ? try_short_string(core.m.heap, *text) : nullptr;
    if (string == nullptr) return declined();
    string->trusted = true;
    core.m.out.forget_short_capture();
    core.out += text->data() - core.out;
    core.m.heap.store(result, Value::of_pointer(Tag::string, string));
    return true;
}

SENNIT_FAST(end_text) {
    auto [result] = core.operands<Op::end_text>();
    if (!end_short_text(core, core.out, result)) return declined();
    return core.next<Op::end_text>();
}

// Adds short, padded text to the string in `head`. It takes no notice of trust.
SENNIT_INLINE bool append_short(Heap& heap, Value& head, std::string_view text) {
    if (!head.is(Tag::string)) return declined();
    String* string = &head.string();
    const auto size = static_cast<std::uint32_t>(string->size + text.size());
    if (is_unique(head) && std::size_t{string->size} + short_text <= string->capacity &&
        string->data == string->storage()) {
        copy_short(text, string->storage() + string->size);
        string->size = size;
        return true;
    }
    // A short string has no room for a second whole store, so the two parts meet here.
    if (std::size_t{string->size} + text.size() > short_text) return declined();
    std::array<char, 2 * short_text> joined;
    copy_short(text, copy_short(string->view(), joined.data()));
    const std::uint32_t known_ascii = string->known_ascii;
    string = try_short_string(heap, {joined.data(), size});
    if (string == nullptr) return declined();
    string->known_ascii = known_ascii;
    heap.store(head, Value::of_pointer(Tag::string, string));
    return true;
}

template <Op op>
SENNIT_INLINE bool append_capture(Core& core) {
    const auto text = core.m.out.short_capture(core.out);
    if (!text || core.m.out.escapes() || !append_short(core.m.heap, core.operands<op>().a, *text))
        return declined();
    core.m.out.forget_short_capture();
    core.out -= text->size();
    return core.next<op>();
}

SENNIT_FAST(append_text) {
    return append_capture<Op::append_text>(core);
}
SENNIT_FAST(extend_text) {
    return append_capture<Op::extend_text>(core);
}

SENNIT_INLINE bool append_string(Core& core, Value& head, Value tail) {
    if (!tail.is(Tag::string) || tail.string().size > short_text || core.m.out.escapes() ||
        head.same(tail))
        return declined();
    return append_short(core.m.heap, head, tail.string().view());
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
