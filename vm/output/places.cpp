// Gives insertions their places, which say how they are to be escaped when they leave.
//
// The compiler knows where most values land, and tells `end_placed`. But a value may be trusted
// text with insertions and quotes of its own. Under `shell`, with f x = "'$x'":
//
//     echo ${f name}      f's literal put `name` in single quotes, and there it stays
//     echo "${f name}"    those quotes are now mere text, so `name` must be escaped for "..."
//
// So text that is inserted anywhere but outside quotes is scanned from there, and its insertions
// are placed anew. With Tracking::followed, the whole output is, as it drains.
#include "vm/output/output.hpp"
#include "vm/text/scanners/scanner.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {

using Kind = Insertion::Kind;
using text::Escape;

struct Output::Follower {
    text::Scanner scanner;
    Mark scanned_to;
};

[[gnu::cold]] void Output::set_rules(text::Tracking tracking, bool is_format_1) {
    tracking_ = tracking;
    is_format_1_ = is_format_1;
    set_escape(own_escape_);
}

void Output::set_escape(Escape mode) noexcept {
    const bool is_followed = tracking_ == text::Tracking::followed;
    escape_ = mode == Escape::none && is_followed ? Escape::listing : mode;
    unlisted_in_ = lists_all() ? Escape::none : is_markup(mode) ? Escape::html : mode;
    const bool waits_for_scan = is_followed && has_places(mode);
    at_once_in_ = escapes_by_character() && !waits_for_scan ? mode : Escape::none;
    markup_test_ = text::MarkupTest(mode);
}

void Output::place_insertions(text::Scanner& scanner, Mark from) {
    budget_.spend_bytes(offset() - from.offset);
    budget_.spend(insertions_.size() - from.insertions);
    text::MarkupScanner& markup = scanner.markup();
    std::size_t done = from.offset;
    for (Insertion& part : std::span(insertions_.begin() + from.insertions, insertions_.end())) {
        scanner.take(between(done, part.begin));
        done = part.end;
        if (part.kind == Kind::vouched) {
            markup.suspect_text(false);
            continue;
        }
        part.place = scanner.place();
        markup.take_data(between(part.begin, part.end), part.kind == Kind::escaped);
        scanner.pass_value();
    }
    scanner.take(between(done, offset()));
    if (!markup.has_refused_address()) return;
    fail_with_hint("if that is meant, and the value is trusted, insert it with `raw`",
                   "an inserted value would make a `javascript:` or `vbscript:` address");
}

[[gnu::cold]] void Output::end_placed(text::Site site, bool is_trusted) {
    const Mark mark = innermost_mark();
    const bool needs_listing =
        mark.offset == offset() ? site.place == text::Place::unquoted_start : !is_trusted;
    if (needs_listing && insertions_.size() == mark.insertions) {
        insertions_.push_back(
            {static_cast<std::uint32_t>(mark.offset), static_cast<std::uint32_t>(offset())});
    }
    if (site.address != 0 || insertions_.size() != mark.insertions) {
        text::Scanner scanner(site);
        // Data that needs no escaping is not listed, so trusted text may hide some.
        scanner.markup().suspect_text(site.address != 0 && !lists_all());
        place_insertions(scanner, mark);
    }
    marks_.pop_back();
    for (std::size_t i = mark.insertions; i < insertions_.size(); ++i) check(insertions_[i]);
    if (marks_.empty() && drain_is_due_) make_room(0);
}

char* Output::try_append_placing(const String& string, std::uint32_t word, char* at) noexcept {
    const auto site = text::Site::from_word(word);
    if (site.mode != escape_) return try_append_elsewhere(string, at);
    const std::string_view text = string.view();
    if (text.empty() || text.size() > longest_free_text) return nullptr;
    if (site.address != 0 &&
        (site.address != text::Site::address_start || text::may_start_script(text[0]))) {
        return nullptr;
    }
    if (string.trusted) return try_append_elsewhere(string, at);
    if (is_unquoted(site.place)) return try_append_unquoted(string, at);
    if (quotes_whole_values()) return with_place(try_insert_copy(text, at), site.place);
    // In quotes, markup is escaped as it is outside them, but for XML's tabs and line breaks.
    const auto is_blank = [](text::Chunk chunk) { return chunk.is_at_most('\n'); };
    if (escape_ == Escape::xml &&
        (!string.padded || text::find_flagged(text, is_blank) < text.size())) {
        return nullptr;
    }
    return string.padded ? try_insert_escaping(text, at) : try_insert_copy(text, at);
}

// Takes only text that needs no escaping.
char* Output::try_append_unquoted(const String& string, char* at) const noexcept {
    const auto is_special = [this](text::Chunk chunk) {
        return markup_test_(chunk) | chunk.is_at_most(' ') | chunk.is('=') | chunk.is('`');
    };
    const std::string_view text = string.view();
    // A later scan may find it to be in another place.
    if (tracking_ == text::Tracking::followed || (lists_all() && !marks_.empty())) return nullptr;
    if (!string.padded || text::find_flagged(text, is_special) < text.size()) return nullptr;
    return text.size() > short_text ? try_append_longer(text, at) : text::copy_brief(text, at);
}

// try_append_string, out of line.
[[gnu::noinline]] char* Output::try_append_elsewhere(const String& string, char* at) noexcept {
    if (string.trusted || !escapes()) {
        if (escapes() && !insertions_of(string).empty()) return nullptr;
        return string.size > short_text ? try_append_longer(string.view(), at)
                                        : text::copy_brief(string.view(), at);
    }
    return string.padded ? try_insert_escaping(string.view(), at)
                         : try_insert_copy(string.view(), at);
}

char* Output::try_insert_placed_number(double number, std::uint32_t word, char* at) noexcept {
    const auto site = text::Site::from_word(word);
    char* end = text::write_any_number(number, at);
    if (!escapes() || escapes_by_character()) return end;
    end = try_list_insertion(at, end, Kind::number);
    return site.mode == escape_ ? with_place(end, site.place) : end;
}

// For an insertion that has just been listed, unless `end` is null.
char* Output::with_place(char* end, text::Place place) noexcept {
    if (end != nullptr) insertions_.back().place = place;
    return end;
}

[[gnu::cold]] void Output::vouch() {
    const auto at = static_cast<std::uint32_t>(offset());
    insertions_.push_back({at, at, Kind::vouched});
}

[[gnu::cold]] void Output::follow() {
    if (follower_ == nullptr) follower_ = static_cast<Follower*>(heap_.allocate(sizeof(Follower)));
    if (!std::exchange(is_following_, true))
        new (follower_) Follower{text::Scanner({.mode = escape_}), {}};
    const Mark scanned = follower_->scanned_to;
    // Only unsound bytecode, which changes the mode as it writes, can fail this.
    if (scanned.offset <= offset() && scanned.insertions <= insertions_.size())
        place_insertions(follower_->scanner, scanned);
}

[[gnu::cold]] void Output::follow_from_here() {
    follower_->scanned_to = size();
}

[[gnu::cold]] void Output::discard_follower() noexcept {
    heap_.free(std::exchange(follower_, nullptr), sizeof(Follower));
    is_following_ = false;
}

}  // namespace sennit::vm
