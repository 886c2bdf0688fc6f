#include "grammar/dada/margin.hpp"

#include <algorithm>
#include <optional>

#include "vm/text/utf8.hpp"

namespace sennit::grammar::dada {
namespace {

std::string_view common_prefix(std::string_view a, std::string_view b) {
    auto size = static_cast<std::size_t>(
        std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin());
    while (size < a.size() && text::is_continuation(a[size])) --size;
    return a.substr(0, size);
}

// In characters. Blank lines have no say.
std::size_t margin_width(std::span<const Part> parts) {
    std::optional<std::string_view> margin;
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
        if (parts[i].role != Part::Role::indentation) continue;
        if (parts[i + 1].role == Part::Role::line_break) continue;
        margin = common_prefix(parts[i].text, margin.value_or(parts[i].text));
    }
    return text::count_characters(margin.value_or(""));
}

}  // namespace

void strip_margin(std::span<Part> parts) {
    const std::size_t width = margin_width(parts);
    for (Part& part : parts) {
        if (part.role != Part::Role::indentation) continue;
        part.text.remove_prefix(text::offset_of_character(part.text, width));
    }
    const Part& last = parts.back();
    if (parts.size() > 1 && last.role == Part::Role::indentation && last.text.empty()) {
        parts[parts.size() - 2].text = {};
    }
}

}  // namespace sennit::grammar::dada
