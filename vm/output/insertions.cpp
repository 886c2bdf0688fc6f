// Writing under an escape mode. output.hpp explains trust.
#include <algorithm>

#include "vm/output/output.hpp"
#include "vm/text/view.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {

void Output::append_with_trust(const String& string) {
    if (!string.trusted) {
        return string.padded ? insert_escaping(string.view()) : insert_unpadded(string.view());
    }
    append_padded(string.view());
    const std::size_t start = offset() - string.size;
    budget_.spend(insertions_of(string).size());
    for (const Insertion& part : insertions_of(string)) list_insertion(part.moved_by(start));
}

// Null if the text needs more care.
inline char* Output::escape_at_once(std::string_view text, char* at) const noexcept {
    if (at_once_in_ == text::Escape::html) return text::try_escape_html(text, at);
    if (at_once_in_ == text::Escape::json) return text::escape_json(text, at);
    if (at_once_in_ == text::Escape::xml) return text::try_escape_xml(text, at);
    return text::escape(at_once_in_, text, false, '\n', at);
}

void Output::insert_escaping(std::string_view text) {
    if (char* const end = cursor <= limit ? try_insert(text, cursor) : nullptr) {
        cursor = end;
        return;
    }
    budget_.spend_bytes(text.size());
    if (marks_.empty() && at_once_in_ != text::Escape::none && text.size() < drain_size) {
        if (char* const end = escape_at_once(text, room(text::max_escaped_size(text.size())))) {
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

// Returns where it began.
inline std::size_t Output::end_inserting_capture() {
    const Mark mark = innermost_mark();
    marks_.pop_back();
    insertions_.truncate(mark.insertions);
    return mark.offset;
}

void Output::end_captured_insertion(Insertion::Kind kind) {
    add_insertion(end_inserting_capture(), kind);
    if (marks_.empty() && drain_is_due_) make_room(0);
}

void Output::end_insertion(const Insertion& original) {
    if (!escapes()) return;
    Insertion part = original;
    part.begin = static_cast<std::uint32_t>(end_inserting_capture());
    part.end = static_cast<std::uint32_t>(offset());
    list_insertion(part);
    if (marks_.empty() && drain_is_due_) make_room(0);
}

// Makes the text from `begin` to the cursor one inserted value.
void Output::add_insertion(std::size_t begin, Insertion::Kind kind) {
    if (kind == Insertion::Kind::number && escapes_by_character()) return;
    if (is_unlisted(between(begin, offset()))) return;
    list_insertion({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(offset()), kind,
                    text::Place::plain, escape_});
}

void Output::list_insertion(Insertion part) {
    // What was escaped for one mode is mere text to another.
    if (part.kind == Insertion::Kind::escaped && part.escaped_for != escape_ &&
        escape_ != text::Escape::listing) {
        part.kind = Insertion::Kind::text;
    }
    check(part);
    if (part.begin != part.end || has_places(escape_)) insertions_.push_back(part);
}

// Captured text may never be written, and is checked if it is.
inline std::string_view Output::why_refused(std::string_view text, bool is_bare_number) const {
    if (!marks_.empty()) return {};
    return text::why_uncarriable(escape_, text, is_bare_number);
}

void Output::check(const Insertion& part) const {
    const bool is_bare = part.kind == Insertion::Kind::number && part.place == text::Place::plain;
    const std::string_view why = why_refused(between(part.begin, part.end), is_bare);
    if (!why.empty()) fail("{}", why);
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
    if (marks_.empty() && text.size() <= longest_free_text && at_once_in_ != text::Escape::none) {
        const auto needed = static_cast<std::ptrdiff_t>(text::max_escaped_size(text.size()));
        return limit + slack - at < needed ? nullptr : escape_at_once(text, at);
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
    if (begin == end ||
        !why_refused(text::between(begin, end), kind == Insertion::Kind::number).empty())
        return nullptr;
    const Insertion part = {static_cast<std::uint32_t>(begin - data_),
                            static_cast<std::uint32_t>(end - data_), kind};
    return insertions_.try_push_back(part) ? end : nullptr;
}

}  // namespace sennit::vm
