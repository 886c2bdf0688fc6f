// Writing under an escape mode. output.hpp explains trust.
#include <algorithm>

#include "vm/output/output.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {

void Output::append_with_trust(const String& string) {
    if (!string.trusted) {
        return string.padded ? insert_escaping(string.view()) : insert_unpadded(string.view());
    }
    append_padded(string.view());
    const std::size_t start = offset() - string.size;
    budget_.spend(insertions_of(string).size());
    for (const Insertion& part : insertions_of(string)) {
        list_insertion(start + part.begin, start + part.end, part.kind);
    }
}

void Output::insert_escaping(std::string_view text) {
    if (char* const end = cursor <= limit ? try_insert(text, cursor) : nullptr) {
        cursor = end;
        return;
    }
    budget_.spend_bytes(text.size());
    if (marks_.empty() && escapes_by_character() && text.size() < drain_size) {
        char* const at = room(text::max_escaped_size(text.size()));
        char* const end = escape_ == text::Escape::html
                              ? text::try_escape_html(text, at)
                              : text::escape(escape_, text, false, '\n', at);
        if (end != nullptr) {
            cursor = end;
            return;
        }
    }
    insert_written(text::copy_padded(text, room(text.size())));
}

void Output::insert_unpadded(std::string_view text) {
    if (!escapes()) return append(text);
    budget_.spend_bytes(text.size());
    insert_written(std::copy(text.begin(), text.end(), room(text.size())));
}

void Output::end_captured_insertion(Insertion::Kind kind) {
    const Mark mark = innermost_mark();
    marks_.pop_back();
    insertions_.truncate(mark.insertions);
    add_insertion(mark.offset, kind);
    if (marks_.empty() && drain_is_due_) make_room(0);
}

// Makes the text from `begin` to the cursor one inserted value.
void Output::add_insertion(std::size_t begin, Insertion::Kind kind) {
    if (kind == Insertion::Kind::number && escapes_by_character()) return;
    if (text::is_unchanged_by(escape_, between(begin, offset()))) return;
    list_insertion(begin, offset(), kind);
}

void Output::list_insertion(std::size_t begin, std::size_t end, Insertion::Kind kind) {
    const std::string_view why = why_refused(between(begin, end), kind);
    if (!why.empty()) fail("{}", why);
    if (begin == end && !quotes_whole_values()) return;
    insertions_.push_back(
        {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end), kind});
}

// Captured text may never be written, and is checked if it is.
std::string_view Output::why_refused(std::string_view text, Insertion::Kind kind) const {
    if (!marks_.empty()) return {};
    return text::why_uncarriable(escape_, text, kind == Insertion::Kind::number);
}

// For text of more than short_text bytes. It need not be padded: the last copy overlaps the others.
char* Output::try_append_longer(std::string_view text, char* at) const noexcept {
    if (text.size() > longest_free_text || limit - at < std::ssize(text)) return nullptr;
    const std::size_t last = text.size() - short_text;
    for (std::size_t done = 0; done < last; done += short_text) {
        text::copy_brief({text.data() + done, short_text}, at + done);
    }
    return text::copy_brief({text.data() + last, short_text}, at + last);
}

char* Output::try_insert_escaping(std::string_view text, char* at) noexcept {
    if (marks_.empty() && text.size() <= longest_free_text) {
        const auto needed = static_cast<std::ptrdiff_t>(text::max_escaped_size(text.size()));
        if (escapes_by_character() && limit + slack - at < needed) return nullptr;
        if (escape_ == text::Escape::html) return text::try_escape_html(text, at);
        if (escape_ == text::Escape::json) return text::escape_json(text, at);
        if (escapes_by_character()) return text::escape(escape_, text, false, '\n', at);
    }
    return try_insert_copy(text, at);
}

// Leaves any escaping to the drain. `text` is padded, or is the whole text of a String.
char* Output::try_insert_copy(std::string_view text, char* at) noexcept {
    char* const end =
        text.size() <= short_text ? text::copy_brief(text, at) : try_append_longer(text, at);
    return end == nullptr ? nullptr : try_insert_written(at, end);
}

char* Output::try_list_insertion(const char* begin, char* end, Insertion::Kind kind) noexcept {
    if (begin == end || !why_refused({begin, end}, kind).empty()) return nullptr;
    const Insertion part = {static_cast<std::uint32_t>(begin - data_),
                            static_cast<std::uint32_t>(end - data_), kind};
    return insertions_.try_push_back(part) ? end : nullptr;
}

}  // namespace sennit::vm
