// The buffer and its captures.
#include "vm/output/output.hpp"

#include <algorithm>
#include <tuple>

#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

constexpr std::size_t first_capacity = 512;

// In these modes even an empty value leaves a trace.
bool quotes_whole_values(text::Escape mode) {
    return mode == text::Escape::shell || mode == text::Escape::sql || mode == text::Escape::csv;
}

}  // namespace

Output::Output(Heap& heap, Budget& budget, text::Escape escape)
    : heap_(heap),
      budget_(budget),
      escape_(escape),
      marks_(heap),
      insertions_(heap),
      blocks_(heap),
      line_starts_(heap),
      staged_(heap) {}

Output::~Output() {
    discard();
}

void Output::discard() noexcept {
    if (data_ != nullptr) heap_.free(data_, capacity_);
    data_ = cursor = limit = nullptr;
    capacity_ = 0;
    marks_.discard();
    insertions_.discard();
    blocks_.discard();
    line_starts_.discard();
    staged_.discard();
}

void Output::swap(Output& other) noexcept {
    const auto scalars = [](Output& out) {
        return std::tie(out.cursor, out.limit, out.escape_, out.data_, out.capacity_, out.sink_,
                        out.max_output_, out.written_, out.drain_is_due_, out.last_staged_,
                        out.crlf_);
    };
    auto others = scalars(other);
    scalars(*this).swap(others);
    marks_.swap(other.marks_);
    insertions_.swap(other.insertions_);
    blocks_.swap(other.blocks_);
    staged_.swap(other.staged_);
}

void Output::grow(std::size_t size) {
    const std::size_t used = offset();
    const std::size_t wanted = std::max(used + size + slack, first_capacity);
    if (wanted > max_object_size) {
        heap_.require_room(wanted - std::min(wanted, capacity_));
        fail_as(ErrorKind::limit, "text in memory cannot take more than {} bytes", max_object_size);
    }
    if (wanted > capacity_)
        data_ = static_cast<char*>(heap_.grow_array(data_, capacity_, wanted, 1));
    cursor = data_ + used;
    // A buffer that once grew for a capture must not fill again before it drains.
    limit = data_ + std::min(capacity_, std::max(wanted, drain_size)) - slack;
}

void Output::make_room(std::size_t size) {
    const bool is_worth_it = (marks_.empty() ? offset() : marks_[0].offset) >= drain_size / 2;
    drain_is_due_ = is_worth_it && !marks_.empty();
    if (is_worth_it && marks_.empty()) drain(false);
    // A drain that left most of the buffer full must not be repeated at once.
    grow(std::max(size, offset() / 2));
}

void Output::append(std::string_view text) {
    if (text.size() > short_text) budget_.spend_bytes(text.size());
    if (text.size() >= drain_size && marks_.empty() && blocks_.empty() && sink_ != nullptr &&
        !escapes() && !crlf_) {
        drain(false);
        count_output(text.size());
        return deliver(text);
    }
    cursor = std::copy(text.begin(), text.end(), room(text.size()));
}

void Output::append_string(const String& string) {
    if (!escapes()) return append(string.view());
    if (!string.trusted) return insert(string.view());
    append(string.view());
    const std::size_t start = offset() - string.size;
    budget_.spend(insertions_of(string).size());
    for (const Insertion& part : insertions_of(string)) {
        add_insertion(start + part.begin, start + part.end, part.is_number);
    }
}

void Output::insert(std::string_view text) {
    // Outside a capture, nothing will ask for the unescaped text again.
    if (marks_.empty() && escapes_by_character() && text.size() < drain_size) {
        check_carriable(text, false);
        cursor =
            text::escape(escape_, text, false, '\n', room(text::max_escaped_size(text.size())));
        return;
    }
    begin_insertion();
    append(text);
    end_insertion();
}

void Output::check_carriable(std::string_view text, bool is_number) const {
    const std::string_view why = text::why_uncarriable(escape_, text, is_number);
    if (!why.empty()) fail("{}", why);
}

void Output::add_insertion(std::size_t begin, std::size_t end, bool is_number) {
    // Captured text may never be written, and is checked if it is.
    if (marks_.empty()) check_carriable(between(begin, end), is_number);
    if (begin == end && !quotes_whole_values(escape_)) return;
    insertions_.push_back(
        {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end), is_number});
}

void Output::end_insertion(bool is_number) {
    if (!escapes()) return;
    const Mark mark = innermost_mark();
    marks_.pop_back();
    insertions_.truncate(mark.insertions);
    add_insertion(mark.offset, offset(), is_number);
    if (marks_.empty() && drain_is_due_) make_room(0);
}

Output::Mark Output::innermost_mark() const {
    if (marks_.empty() || has_inner_block()) {
        fail_as(ErrorKind::bytecode, "the bytecode ends a text that it did not begin");
    }
    return marks_.back();
}

std::string_view Output::captured() const {
    return between(innermost_mark().offset, offset());
}

void Output::drop_capture() {
    const Mark mark = innermost_mark();
    marks_.pop_back();
    cursor = data_ + mark.offset;
    insertions_.truncate(mark.insertions);
    // The next write finds no room, and so drains.
    if (marks_.empty() && drain_is_due_) limit = data_;
}

Ref Output::end_plain_capture() {
    const std::string_view text = captured();
    budget_.spend_bytes(text.size());
    Ref result = make_string(heap_, text);
    drop_capture();
    return result;
}

Ref Output::end_capture() {
    const Mark mark = innermost_mark();
    const std::span<const Insertion> parts(insertions_.begin() + mark.insertions,
                                           insertions_.end());
    Ref result = end_plain_capture();
    result->string().trusted = true;
    if (parts.empty()) return result;
    Buffer<Insertion>& kept = notes_of(heap_, result->string()).insertions;
    kept.append(parts.data(), parts.size());
    for (Insertion& part : kept) {
        part.begin -= static_cast<std::uint32_t>(mark.offset);
        part.end -= static_cast<std::uint32_t>(mark.offset);
    }
    return result;
}

void Output::unwind(std::size_t captures, std::size_t blocks) {
    blocks_.truncate(std::min(blocks, blocks_.size()));
    while (marks_.size() > captures) drop_capture();
}

}  // namespace sennit::vm
