// Fast paths for writing a value that lands within quotes, or is watched. See core.hpp.
#pragma once

#include "vm/interpreter/fast_text.hpp"
#include "vm/text/pieces.hpp"

namespace sennit::vm {

SENNIT_INLINE bool write_placed(Core& core, std::string_view prefix, const Value& value,
                                Word site) {
    if (!core.has_room()) return declined();
    Output& output = core.m.out;
    char* out = text::copy_brief(prefix, core.out);
    if (value.is(Tag::string)) [[likely]] {
        out = output.try_append_placed(value.string(), site, out);
    } else if (!value.is_number()) {
        return declined();
    } else if (is_markup(output.escape())) {
        out = text::write_number(value.number(), out);
    } else {
        out = output.try_insert_placed_number(value.number(), site, out);
    }
    if (out == nullptr) return declined();
    core.out = out;
    return true;
}

SENNIT_FAST(strcat_placed) {
    auto [prefix, value, site] = core.operands<Op::strcat_placed>();
    if (!write_placed(core, prefix, value, site)) return declined();
    return core.next<Op::strcat_placed>();
}

SENNIT_FAST(strcat_field_placed) {
    auto [prefix, record, field, site] = core.operands<Op::strcat_field_placed>();
    const Value* found = cached_field(core, record, field);
    if (found == nullptr || !write_placed(core, prefix, *found, site)) return declined();
    return core.next<Op::strcat_field_placed>();
}

// A record, which `$db.host` is watched for, is declined like any other.
SENNIT_FAST(strcat_watched) {
    auto [prefix, value, site, name, is_alone] = core.operands<Op::strcat_watched>();
    if (!core.has_room()) return declined();
    Output& output = core.m.out;
    char* out = text::copy_brief(prefix, core.out);
    if (value.is(Tag::string)) [[likely]] {
        const String& string = value.string();
        if (is_alone && (!string.padded || text::find_byte(string.view(), 0, '\n') != string.size))
            return declined();
        out = output.escapes() ? output.try_append_placed(string, site, out)
                               : copy_text(core, string.view(), out);
    } else {
        if (!value.is_number()) return declined();
        out = output.try_insert_placed_number(value.number(), site, out);
    }
    if (out == nullptr) return declined();
    core.out = out;
    return core.next<Op::strcat_watched>();
}

}  // namespace sennit::vm
