// The buffer and its captures.
#include "vm/output/output.hpp"

#include <algorithm>
#include <tuple>

#include "vm/text/view.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

constexpr std::size_t first_capacity = 512;

}  // namespace

Output::Output(Heap& heap, Budget& budget, text::Escape escape)
    : heap_(heap),
      budget_(budget),
      escape_(escape),
      marks_(heap),
      insertions_(heap),
      blocks_(heap),
      line_starts_(heap),
      staged_(heap),
      own_escape_(escape),
      markup_test_(escape) {
    set_escape(escape);
}

Output::~Output() {
    discard();
}

[[gnu::cold]] void Output::discard() noexcept {
    if (data_ != nullptr) heap_.free(data_, capacity_);
    data_ = cursor = limit = nullptr;
    capacity_ = 0;
    marks_.discard();
    insertions_.discard();
    blocks_.discard();
    line_starts_.discard();
    staged_.discard();
    if (follower_ != nullptr) discard_follower();
    set_escape(own_escape_);
}

void Output::swap(Output& other) noexcept {
    const auto scalars = [](Output& out) {
        return std::tie(out.cursor, out.limit, out.escape_, out.data_, out.capacity_, out.sink_,
                        out.max_output_, out.written_, out.drain_is_due_, out.last_staged_,
                        out.crlf_, out.is_following_, out.own_escape_, out.unlisted_in_,
                        out.at_once_in_, out.tracking_, out.is_format_1_, out.follower_,
                        out.markup_test_);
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
    const std::size_t wanted = std::max(used + size + slack + text::padding, first_capacity);
    if (wanted > max_object_size) {
        heap_.require_room(wanted - std::min(wanted, capacity_));
        fail_as(ErrorKind::limit, "text in memory cannot take more than {} bytes", max_object_size);
    }
    if (wanted > capacity_)
        data_ = static_cast<char*>(heap_.grow_array(data_, capacity_, wanted, 1));
    cursor = data_ + used;
    // A buffer that once grew for a capture must not fill again before it drains.
    limit = data_ + std::min(capacity_, std::max(wanted, drain_size)) - slack - text::padding;
}

void Output::make_room(std::size_t size) {
    const bool is_worth_it = (marks_.empty() ? offset() : marks_[0].offset) >= drain_size / 2;
    drain_is_due_ = is_worth_it && !marks_.empty();
    if (is_worth_it && marks_.empty()) drain_with_blocks();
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
    if (char* const start = plain_capture(cursor, short_text)) {
        if (const String* string = try_short_string(heap_, text::between(start, cursor))) {
            forget_plain_capture();
            cursor = start;
            return {heap_, Value::of_pointer(Tag::string, string)};
        }
    }
    const std::string_view text = captured();
    budget_.spend_bytes(text.size());
    Ref result = make_string(heap_, text);
    drop_capture();
    return result;
}

Ref Output::end_capture() {
    if (!marks_.empty() && marks_.back().insertions == insertions_.size()) {
        Ref result = end_plain_capture();
        result->string().trusted = true;
        return result;
    }
    Ref result = allocate_string(heap_, captured().size());
    result->string().trusted = true;
    end_capture_onto(result.place());
    return result;
}

void Output::end_capture_onto(Value& string) {
    const std::string_view text = captured();
    budget_.spend_bytes(text.size());
    if (!is_unique(string) || string.string().capacity == 0) {
        budget_.spend_bytes(string.string().size);
        budget_.spend(insertions_of(string.string()).size());
    }
    String& grown = vm::make_room(heap_, string, text.size());
    copy_insertions_to(grown, marks_.back(), grown.size);
    std::copy(text.begin(), text.end(), grown.storage() + grown.size);
    grown.size += static_cast<std::uint32_t>(text.size());
    drop_capture();
}

// Gives `string` the insertions of the text after `from`, which is to lie at `offset_in_string`.
void Output::copy_insertions_to(String& string, Mark from, std::size_t offset_in_string) {
    if (from.insertions == insertions_.size()) return;
    Buffer<Insertion>& kept = notes_of(heap_, string).insertions;
    kept.reserve(kept.size() + insertions_.size() - from.insertions);
    for (const Insertion part : std::span(insertions_.begin() + from.insertions, insertions_.end()))
        kept.push_back(part.moved_by(offset_in_string - from.offset));
}

void Output::unwind(std::size_t captures, std::size_t blocks) {
    blocks_.truncate(std::min(blocks, blocks_.size()));
    while (marks_.size() > captures) drop_capture();
}

}  // namespace sennit::vm
