// Fast paths for writing text. See core.hpp.
#pragma once

#include "vm/interpreter/fast_values.hpp"
#include "vm/operations/quoting.hpp"
#include "vm/text/numbers.hpp"

namespace sennit::vm {

static_assert(short_text + std::max(short_text, text::number_room) <= Output::slack);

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
    if (!core.has_room()) return false;
    char* out = copy_short(prefix, core.out);
    if (value.is(Tag::string)) {
        out = copy_text(core, value.string().view(), out);
        if (out == nullptr) return false;
    } else if (value.is_number()) {
        out = text::write_number(value.number(), out);
    } else if (value.is(Tag::character)) {
        out = text::encode(value.character(), out);
    } else if (value.is(Tag::symbol) && value.string().size <= short_text) {
        out = copy_short(value.string().view(), out);
    } else {
        return false;
    }
    core.out = out;
    return true;
}

SENNIT_FAST(strcat_text) {
    auto [text] = core.operands<Op::strcat_text>();
    char* out = core.has_room() ? copy_text(core, text, core.out) : nullptr;
    if (out == nullptr) return false;
    core.out = out;
    return core.next<Op::strcat_text>();
}

SENNIT_FAST(strcat) {
    auto [prefix, value] = core.operands<Op::strcat>();
    return write_plain(core, prefix, value) && core.next<Op::strcat>();
}

SENNIT_FAST(strcat_field) {
    auto [prefix, record, field] = core.operands<Op::strcat_field>();
    const Value* found = cached_field(core, record, field);
    return found != nullptr && write_plain(core, prefix, *found) && core.next<Op::strcat_field>();
}

SENNIT_FAST(strcat_input) {
    auto [prefix, index] = core.operands<Op::strcat_input>();
    return write_plain(core, prefix, core.m.inputs[index]) && core.next<Op::strcat_input>();
}

SENNIT_FAST(strcat_escaped) {
    auto [prefix, value] = core.operands<Op::strcat_escaped>();
    const bool is_plain = value.is_number() ? core.m.out.escapes_by_character()
                                            : value.is(Tag::string) && value.string().trusted &&
                                                  value.string().notes == nullptr;
    return is_plain && write_plain(core, prefix, value) && core.next<Op::strcat_escaped>();
}

SENNIT_FAST(repr) {
    auto [prefix, value] = core.operands<Op::repr>();
    if (core.m.out.escapes()) return false;
    if (value.is_number()) return write_plain(core, prefix, value) && core.next<Op::repr>();
    if (!value.is(Tag::string) || !value.string().padded) return false;
    const std::string_view text = value.string().view();
    if (text.empty() || text.size() > longest_inline ||
        !core.has_room(max_quoted_size(text.size())))
        return false;
    core.out = quote_whole(text, core.m.strict, copy_short(prefix, core.out));
    return core.next<Op::repr>();
}

SENNIT_FAST(char_) {
    auto [prefix, value] = core.operands<Op::char_>();
    constexpr std::uint32_t ascii_end = 0x80;
    const std::uint32_t code = index_below(value, ascii_end);
    if (code == 0 || code == ascii_end || !core.has_room()) return false;
    core.out = copy_short(prefix, core.out);
    *core.out++ = static_cast<char>(code);
    return core.next<Op::char_>();
}

SENNIT_FAST(begin_text) {
    return core.m.out.try_begin_capture(core.out) && core.next<Op::begin_text>();
}

// Ends a capture at `end` as a string in `result`.
SENNIT_INLINE bool end_short_text(Core& core, const char* end, Value& result) {
    const auto text = core.m.out.short_capture(end);
    String* string = text ? try_short_string(core.m.heap, *text) : nullptr;
    if (string == nullptr) return false;
    string->trusted = true;
    core.m.out.forget_short_capture();
    core.out += text->data() - core.out;
    core.m.heap.store(result, Value::of_pointer(Tag::string, string));
    return true;
}

SENNIT_FAST(end_text) {
    auto [result] = core.operands<Op::end_text>();
    return end_short_text(core, core.out, result) && core.next<Op::end_text>();
}

SENNIT_FAST(append_text) {
    auto [list, first_dead] = core.operands<Op::append_text>();
    const auto text = core.m.out.short_capture(core.out);
    if (!text || !list.is(Tag::string) || !is_unique(list) || core.m.out.escapes()) return false;
    String& string = list.string();
    if (string.size + short_text > string.capacity) return false;
    copy_short(*text, string.storage() + string.size);
    string.size += static_cast<std::uint32_t>(text->size());
    core.m.out.forget_short_capture();
    core.out -= text->size();
    return core.next<Op::append_text>();
}

SENNIT_FAST(begin_result) {
    return (core.m.frame->mode == Frame::writes_result || core.m.out.try_begin_capture(core.out)) &&
           core.next<Op::begin_result>();
}

}  // namespace sennit::vm
