// The way out of the buffer: escaping, line breaks, the output limit and the sink.
#include <algorithm>

#include "vm/output/output.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

using Kind = Insertion::Kind;

bool is_empty_attribute(const Insertion& part) {
    return part.place == text::Place::unquoted_start && part.begin == part.end;
}

// In SQL and CSV, two quoted values that touch would read as one with a quote inside it.
// And an attribute's value is empty only if all its parts are.
bool joins(text::Escape mode, const Insertion& first, const Insertion& second) {
    if (first.end != second.begin) return false;
    return is_empty_attribute(first) ||
           ((mode == text::Escape::sql || mode == text::Escape::csv) &&
            first.kind != Kind::escaped && second.kind != Kind::escaped &&
            (first.kind != Kind::number || second.kind != Kind::number));
}

}  // namespace

void Output::count_output(std::size_t size) {
    if (written_ + size > max_output_) fail_limit("output", "output", max_output_, "bytes");
}

void Output::deliver(std::string_view text) {
    written_ += text.size();
    if (text.empty()) return;
    last_staged_ = text.back();
    if (sink_ != nullptr && !(*sink_)(text))
        fail_as(ErrorKind::io, "the output could not be written");
}

// Takes in what has been written after the stage's end.
inline void Output::end_stage(const char* end, bool may_convert) {
    const std::size_t from = staged_.size();
    if (end == staged_.end()) return;
    const char before = std::exchange(last_staged_, end[-1]);
    staged_.truncate(static_cast<std::size_t>(end - staged_.begin()));
    if (crlf_ && may_convert) convert_line_breaks(from, before);
}

inline void Output::stage_text(std::string_view text, bool may_convert) {
    staged_.reserve(staged_.size() + text.size() + text::padding);
    end_stage(text::copy_padded(text, staged_.end()), may_convert);
}

// A line break between a value's quotes is part of the value, so it is never converted.
void Output::stage_insertion(const Insertion& part) {
    const std::string_view text = between(part.begin, part.end);
    staged_.reserve(staged_.size() + text::max_escaped_size(text.size()) + text::padding);
    const bool is_usual =
        part.kind <= Kind::number && part.place == text::Place::plain && !is_format_1_;
    end_stage(is_usual ? text::escape(escape_, text, part.kind == Kind::number, last_staged_,
                                      staged_.end())
                       : escape_unusual(part, staged_.end()),
              crlf_ && !quotes_whole_values());
}

[[gnu::noinline]] char* Output::escape_unusual(const Insertion& part, char* out) const {
    const std::string_view text = between(part.begin, part.end);
    if (is_empty_attribute(part)) {
        // In `<p id= class=a>`, the next attribute would be taken for the value.
        const bool needs_quotes =
            part.end != offset() && static_cast<unsigned char>(data_[part.end]) <= ' ';
        return needs_quotes ? std::fill_n(out, 2, '"') : out;
    }
    if (part.place != text::Place::plain && has_places(escape_)) {
        return text::escape_at(escape_, part.place, text, part.kind == Kind::escaped, last_staged_,
                               out);
    }
    if (part.kind == Kind::escaped) return text::copy_padded(text, out);
    if (part.kind == Kind::keyword && escape_ == text::Escape::sql)
        return text::write_sql_keyword(text, out);
    if (is_format_1_ && part.kind == Kind::text) out = text::guard_numeral(escape_, text, out);
    return text::escape(escape_, text, part.kind == Kind::number, last_staged_, out);
}

// Puts a CR before each bare LF that was staged after `from`. `before` is the byte before them.
void Output::convert_line_breaks(std::size_t from, char before) {
    const auto is_bare = [&](std::size_t at) {
        return staged_[at] == '\n' && (at == from ? before : staged_[at - 1]) != '\r';
    };
    std::size_t at = staged_.size();
    std::size_t missing = 0;
    for (std::size_t i = from; i < at; ++i) missing += is_bare(i) ? 1 : 0;
    staged_.resize(at + missing);
    while (missing != 0) {
        const bool bare = is_bare(--at);
        staged_[at + missing] = staged_[at];
        if (bare) staged_[at + --missing] = '\r';
    }
}

void Output::drain(bool finishing) {
    budget_.spend_bytes(offset());
    for (std::size_t i = blocks_.size(); i-- > 0;) indent(blocks_[i]);
    const bool is_followed = tracking_ == text::Tracking::followed && has_places(escape_);
    if (is_followed) follow();
    if (verbatim()) {
        count_output(offset());
        if (sink_ != nullptr) {
            deliver(between(0, offset()));
            cursor = data_;
        }
    } else {
        drain_through_stage(finishing);
    }
    for (Block& block : blocks_) block.indented_to = size();
    if (is_followed) follow_from_here();
}

void Output::drain_through_stage(bool finishing) {
    const std::size_t from = staged_.size();
    std::size_t done = 0;
    std::optional<Insertion> held;
    for (const Insertion* next = insertions_.begin(); next != insertions_.end();) {
        Insertion part = *next++;
        for (; next != insertions_.end() && joins(escape_, part, *next); ++next) {
            part.kind = is_empty_attribute(part) ? next->kind : Kind::text;
            part.end = next->end;
        }
        stage_text(between(done, part.begin), true);
        done = part.end;
        const auto end = static_cast<std::uint32_t>(offset());
        if (!finishing && next == insertions_.end() &&
            joins(escape_, part, {end, end, Kind::text})) {
            held = part;  // What comes next may join it.
        } else {
            stage_insertion(part);
        }
    }
    stage_text(between(done, offset()), true);
    insertions_.clear();
    cursor = data_;
    if (held) {
        const std::uint32_t size = held->end - held->begin;
        std::memmove(data_, data_ + held->begin, size);
        cursor += size;
        insertions_.push_back({0, size, held->kind, held->place});
    }

    count_output(staged_.size() - from);
    deliver({staged_.begin() + from, staged_.size() - from});
    if (sink_ != nullptr) staged_.clear();
}

}  // namespace sennit::vm
