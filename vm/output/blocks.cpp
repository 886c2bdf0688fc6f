// Template blocks. Their text is written as it comes, and indented afterwards: when the block
// ends, or when the buffer drains, so a block streams like any other text.
#include <algorithm>
#include <array>

#include "vm/output/output.hpp"
#include "vm/text/pieces.hpp"
#include "vm/text/view.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {
namespace {

bool starts_with_line_break(std::string_view text) {
    return text.starts_with('\n') || text.starts_with("\r\n");
}

}  // namespace

void Output::end_block(bool line_break) {
    if (char* const end = try_end_block(line_break, cursor)) {
        cursor = end;
        return;
    }
    if (!has_inner_block()) {
        fail_as(ErrorKind::bytecode, "the bytecode ends a block that it did not begin");
    }
    indent(blocks_.back());
    const Block block = blocks_.back();
    blocks_.pop_back();
    if (line_break && block.has_text && !block.at_line_start) append("\n");
}

// For the usual block, whose text is one short line. Returns its new end, or null for other text.
char* Output::try_indent_line(std::string_view indentation, char* start, char* end) noexcept {
    const std::string_view line = text::between(start, end);
    if (line.size() > longest_free_text || indentation.size() > short_text ||
        starts_with_line_break(line) || text::find_byte(line, 0, '\n') < line.size() - 1) {
        return nullptr;
    }
    // The indentation is stored with its padding, which overwrites so much of the line's start.
    std::array<char, short_text> head;
    std::memcpy(head.data(), start, short_text);
    char* const moved = start + indentation.size();
    if (line.size() > short_text) std::memmove(moved, start, line.size());
    text::copy_brief(indentation, start);
    std::memcpy(moved, head.data(), short_text);
    return moved + line.size();
}

// Only a value whose line breaks come out as they are can be indented, and not be altered by it.
inline bool Output::is_indented(const Insertion& part) const {
    return indents_values() && (part.place == text::Place::plain || part.begin == part.end ||
                                (escape_ != text::Escape::xml && !is_unquoted(part.place)));
}

// Lists where the block's new text starts a non-empty line.
void Output::find_line_starts(Block& block) {
    line_starts_.clear();
    std::size_t at = block.indented_to.offset;
    const auto start_text = [&] {
        if (block.at_line_start && !block.indentation.empty()) line_starts_.push_back(at);
        block.at_line_start = false;
        block.has_text = true;
    };
    const auto scan_to = [&](std::size_t end) {
        if (block.indentation.empty() && at < end) at = end - 1;
        for (; at < end; ++at) {
            if (!starts_with_line_break(between(at, end))) start_text();
            at = text::find_byte(between(0, end), at, '\n');
            if (at != end) block.has_text = block.at_line_start = true;
        }
    };
    const bool may_indent = indents_values();
    for (std::size_t i = block.indented_to.insertions; i < insertions_.size(); ++i) {
        if (may_indent && is_indented(insertions_[i])) continue;
        scan_to(insertions_[i].begin);
        start_text();
        at = insertions_[i].end;
    }
    scan_to(offset());
}

void Output::indent(Block& block) {
    budget_.spend_bytes(offset() - block.indented_to.offset);
    find_line_starts(block);
    const std::size_t width = block.indentation.size();
    const std::size_t lines = line_starts_.size();
    if (lines != 0) {
        const std::size_t added = to_size(std::uint64_t{lines} * width);
        budget_.spend_bytes(added);
        if (static_cast<std::ptrdiff_t>(added) > limit - cursor + std::ptrdiff_t{slack})
            grow(added);
        const char* end = cursor;
        char* to = cursor += added;
        for (std::size_t line = lines; line-- > 0;) {
            const char* start = data_ + line_starts_[line];
            to = std::copy_backward(start, end, to) - width;
            end = start;
            std::copy(block.indentation.begin(), block.indentation.end(), to);
        }
        std::size_t passed = 0;
        for (std::size_t i = block.indented_to.insertions; i < insertions_.size(); ++i) {
            Insertion& part = insertions_[i];
            while (passed < lines && line_starts_[passed] <= part.begin) ++passed;
            part.begin += static_cast<std::uint32_t>(passed * width);
            while (passed < lines && line_starts_[passed] < part.end) ++passed;
            part.end += static_cast<std::uint32_t>(passed * width);
        }
    }
    block.indented_to = size();
}

// Drains in the middle of a run. A CR at the very end stays behind if a block is open, since the
// next byte decides whether it is text, to be indented, or half of an empty line.
void Output::drain_with_blocks() {
    const bool is_inserted = !insertions_.empty() && insertions_.back().end == offset();
    if (blocks_.empty() || blocks_.back().indented_to.offset == offset() || cursor[-1] != '\r' ||
        (is_inserted && (!is_indented(insertions_.back()) ||
                         insertions_.back().begin == insertions_.back().end))) {
        return drain(false);
    }
    --cursor;
    if (is_inserted) --insertions_.back().end;
    drain(false);
    if (cursor > limit) grow(1);
    *cursor++ = '\r';
    if (is_inserted) add_insertion(offset() - 1, Insertion::Kind::text);
}

}  // namespace sennit::vm
