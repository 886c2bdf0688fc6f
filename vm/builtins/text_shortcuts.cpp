// Shortcuts for the built-ins that give text. See shortcuts.hpp.
#include <array>
#include <cmath>

#include "vm/builtins/shortcuts.hpp"
#include "vm/text/pieces.hpp"
#include "vm/text/unicode.hpp"
#include "vm/values/line_text.hpp"

namespace sennit::vm {
namespace {

// Copying or filling this much touches no more than the room that a shortcut is sure of.
constexpr std::size_t longest_sure = text_shortcut_room - text::padding;

bool has_room(const Output& output, const char* out, std::size_t size) {
    return size <= longest_sure || output.limit - out >= static_cast<std::ptrdiff_t>(size);
}

// Null unless it is a padded string of up to a line, and a copy of it fits.
String* line_in(const Output& output, const Value& value, const char* out) {
    if (!is_padded_string(value)) return nullptr;
    String& string = value.string();
    return string.size <= line_text && has_room(output, out, string.size) ? &string : nullptr;
}

char* string(const Output& output, const Value& value, const Value& /*unused*/,
             char* out) noexcept {
    if (value.is_number()) return text::write_number(value.number(), out);
    const String* line = line_in(output, value, out);
    return line != nullptr ? text::copy_padded(line->view(), out) : nullptr;
}

char* trim(const Output& output, const Value& subject, const Value& /*unused*/,
           char* out) noexcept {
    const String* line = line_in(output, subject, out);
    if (line == nullptr) return nullptr;
    std::string_view kept = line->view();
    return text::trim_spaces(kept) ? text::copy_padded(kept, out) : nullptr;
}

template <text::Case wanted>
char* in_case(const Output& output, const Value& subject, const Value& /*unused*/,
              char* out) noexcept {
    String* line = line_in(output, subject, out);
    if (line == nullptr || !is_plainly_ascii(*line)) return nullptr;
    return text::write_ascii_in_case(wanted, line->view(), out);
}

template <bool on_left>
char* pad(const Output& /*output*/, const Value& wanted, const Value& subject, char* out) noexcept {
    std::size_t width = 0;
    if (!is_whole_below(wanted, longest_sure + 1, width) || !subject.is(Tag::string) ||
        subject.string().size > text::padding) {
        return nullptr;
    }
    const std::string_view given = subject.string().view();
    const std::size_t count =
        subject.string().known_ascii == given.size() ? given.size() : text::count_characters(given);
    const std::size_t missing = width - std::min(width, count);
    if (on_left) return text::copy_brief(given, text::fill_padded(' ', missing, out));
    return text::fill_padded(' ', missing, text::copy_brief(given, out));
}

char* repeat(const Output& /*output*/, const Value& count, const Value& unit, char* out) noexcept {
    std::size_t times = 0;
    if (!is_whole_below(count, longest_sure, times) || !unit.is(Tag::string)) return nullptr;
    const std::string_view given = unit.string().view();
    if (given.size() > text::padding || times * given.size() > longest_sure) return nullptr;
    if (given.size() == 1) return text::fill_padded(given[0], times, out);
    for (; times != 0; --times) out = text::copy_brief(given, out);
    return out;
}

// For one byte by another.
char* replace(const Output& output, const Value& pair, const Value& subject, char* out) noexcept {
    if (!pair.is(Tag::list) || pair.tuple().size != 2) return nullptr;
    const auto is_byte = [](const Value& part) {
        return part.is(Tag::string) && part.string().size == 1;
    };
    const Tuple& parts = pair.tuple();
    const String* line = line_in(output, subject, out);
    if (line == nullptr || !is_byte(parts[0]) || !is_byte(parts[1])) return nullptr;
    return text::replace_byte(line->view(), *parts[0].string().data, *parts[1].string().data, out);
}

// These two may give trusted text under an escape mode, and so decline there.

const String* line_to_escape(const Output& output, const Value& value, const char* out) {
    const String* line = line_in(output, value, out);
    return line != nullptr && has_room(output, out, text::max_escaped_size(line->size)) ? line
                                                                                        : nullptr;
}

template <text::Escape mode>
char* escaped(const Output& output, const Value& value, const Value& /*unused*/,
              char* out) noexcept {
    if (output.escapes()) return nullptr;
    if (mode == text::Escape::csv && value.is_number())
        return text::write_number(value.number(), out);
    const String* line = line_to_escape(output, value, out);
    if (line == nullptr) return nullptr;
    // Of these modes, only HTML cannot carry every text.
    if (mode == text::Escape::html) return text::try_escape_html(line->view(), out);
    return text::escape(mode, line->view(), false, '\n', out);
}

char* to_json(const Output& output, const Value& value, const Value& /*unused*/,
              char* out) noexcept {
    if (output.escapes()) return nullptr;
    if (std::isfinite(value.number())) return text::write_number(value.number(), out);
    const String* line = line_to_escape(output, value, out);
    if (line == nullptr) return nullptr;
    *out = '"';
    out = text::escape_json(line->view(), out + 1);
    *out = '"';
    return out + 1;
}

struct Row {
    BuiltinName name;
    TextShortcut shortcut;
};

constexpr auto rows = std::to_array<Row>({
    {"string", string},
    {"trim", trim},
    {"upper", in_case<text::Case::upper>},
    {"lower", in_case<text::Case::lower>},
    {"pad_left", pad<true>},
    {"pad_right", pad<false>},
    {"repeat", repeat},
    {"replace", replace},
    {"to_json", to_json},
    {"escape_html", escaped<text::Escape::html>},
    {"escape_json", escaped<text::Escape::json>},
    {"escape_csv", escaped<text::Escape::csv>},
    {"escape_url", escaped<text::Escape::url>},
    {"escape_c", escaped<text::Escape::c>},
});

}  // namespace

TextShortcut text_shortcut_of(const Builtin& builtin) {
    for (const Row& row : rows) {
        if (row.name.view() == builtin.name) return row.shortcut;
    }
    return nullptr;
}

}  // namespace sennit::vm
