// Template blocks. Their text is written as it comes, and indented afterwards: when the block
// ends, or when the buffer drains, so a block streams like any other text.
#include <algorithm>

#include "vm/output/output.hpp"
#include "vm/values/fault.hpp"

namespace sennit::vm {

void Output::begin_block(std::string_view indentation) {
    blocks_.push_back({indentation, size(), marks_.size(), true, false});
}

void Output::end_block(bool line_break) {
    if (blocks_.empty() || blocks_.back().captures != marks_.size()) {
        fail_as(ErrorKind::bytecode, "the bytecode ends a block that it did not begin");
    }
    indent(blocks_.back());
    const Block block = blocks_.back();
    blocks_.pop_back();
    if (line_break && block.has_text && !block.at_line_start) append("\n");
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
        while (at < end) {
            if (data_[at] == '\n') {
                block.has_text = block.at_line_start = true;
                ++at;
            } else {
                start_text();
                at += std::min(between(at, end).find('\n'), end - at);
            }
        }
    };
    // Only HTML shows a value's line breaks as they are. Elsewhere, indenting would alter it.
    if (escape_ != text::Escape::html) {
        for (std::size_t i = block.indented_to.insertions; i < insertions_.size(); ++i) {
            scan_to(insertions_[i].begin);
            start_text();
            at = insertions_[i].end;
        }
    }
    scan_to(offset());
}

void Output::indent(Block& block) {
    budget_.spend_bytes(offset() - block.indented_to.offset);
    find_line_starts(block);
    const std::size_t width = block.indentation.size();
    const std::size_t lines = line_starts_.size();
    if (lines != 0) {
        budget_.spend_bytes(lines * width);
        grow(lines * width);
        const char* end = cursor;
        char* to = cursor += lines * width;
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

}  // namespace sennit::vm
