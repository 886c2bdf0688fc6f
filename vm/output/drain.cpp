// The way out of the buffer: escaping, line breaks, the output limit and the sink.
#include <algorithm>

#include "vm/output/output.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

using Kind = Insertion::Kind;

// In SQL and CSV, two quoted values that touch would read as one with a quote inside it.
bool joins(text::Escape mode, const Insertion& first, const Insertion& second) {
    return first.end == second.begin && (mode == text::Escape::sql || mode == text::Escape::csv) &&
           first.kind != Kind::escaped && second.kind != Kind::escaped &&
           (first.kind == Kind::text || second.kind == Kind::text);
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
void Output::stage_insertion(Insertion part) {
    const std::string_view text = between(part.begin, part.end);
    if (part.kind == Kind::escaped) return stage_text(text, false);
    staged_.reserve(staged_.size() + text::max_escaped_size(text.size()));
    end_stage(text::escape(escape_, text, part.kind == Kind::number, last_staged_, staged_.end()),
              !quotes_whole_values());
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
}

void Output::drain_through_stage(bool finishing) {
    const std::size_t from = staged_.size();
    std::size_t done = 0;
    std::optional<Insertion> held;
    for (const Insertion* next = insertions_.begin(); next != insertions_.end();) {
        Insertion part = *next++;
        for (; next != insertions_.end() && joins(escape_, part, *next); ++next) {
            part = {part.begin, next->end, Kind::text};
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
        insertions_.push_back({0, size, held->kind});
    }

    count_output(staged_.size() - from);
    deliver({staged_.begin() + from, staged_.size() - from});
    if (sink_ != nullptr) staged_.clear();
}

}  // namespace sennit::vm
