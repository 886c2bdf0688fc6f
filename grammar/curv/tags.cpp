// The blanks beside a tag vanish if their line is *clear* on both sides of them: it has nothing
// there but tags and blanks. One pass over the tags finds what is clear to the left, and one the
// other way what is clear to the right.
//
// From outside, a whole `let` section counts as one tag, so the passes step over it:
//
//     ${let a =}one         The line that starts here and ends below is clear, and writes nothing.
//     two${end}             The value of `a` is "one⏎two".
#include "grammar/curv/tags.hpp"

#include <algorithm>
#include <vector>

namespace sennit::grammar::curv {
namespace {

constexpr std::string_view blanks = " \t";

// One side of a tag.
struct Side {
    std::uint32_t limit = 0;   // Where the blanks next to the tag stop.
    bool is_line_end = false;  // The line stops there too.
    bool is_clear = false;
};

bool is_let_tag(const Tag& tag, Tag::Role role) {
    return tag.of_let_section && tag.role == role;
}

// Blanks within a `let` section of one line, as in `${let gap =} ${end}`, are its value.
bool opens_one_line_value(std::span<const Tag> tags, const Tag& tag, std::string_view text) {
    if (!is_let_tag(tag, Tag::opening)) return false;
    const std::size_t size = tags[tag.partner].range.begin - tag.range.end;
    return text.substr(tag.range.end, size).find('\n') == std::string_view::npos;
}

class Lines {
  public:
    Lines(std::span<Tag> tags, std::string_view text)
        : tags_(tags), text_(text), left_(tags.size()), right_(tags.size()) {
        for (std::size_t i = 0; i < tags.size(); ++i) left_[i] = left_of(i);
        for (std::size_t i = tags.size(); i-- > 0;) right_[i] = right_of(i);
    }

    void take(std::size_t i) const {
        Tag& tag = tags_[i];
        const Side& left = left_[i];
        const Side& right = right_[i];
        const bool has_break = right.is_line_end && right.limit < text_.size();
        tag.taken = tag.range;
        if (left.is_clear && is_clear_from(i)) tag.taken.begin = left.limit;
        if (right.is_clear && is_clear_through(i))
            tag.taken.end = right.limit + (has_break ? 1 : 0);
        tag.has_line = left.is_line_end && has_break;
    }

  private:
    [[nodiscard]] Side left_of(std::size_t i) const {
        const auto limit = static_cast<std::uint32_t>(
            text_.substr(0, tags_[i].range.begin).find_last_not_of(blanks) + 1);
        if (limit == 0 || text_[limit - 1] == '\n') return {limit, true, true};
        return {limit, false, i > 0 && tags_[i - 1].range.end == limit && is_clear_through(i - 1)};
    }

    [[nodiscard]] Side right_of(std::size_t i) const {
        const auto limit = static_cast<std::uint32_t>(
            std::min(text_.find_first_not_of(blanks, tags_[i].range.end), text_.size()));
        if (limit == text_.size() || text_[limit] == '\n') return {limit, true, true};
        return {limit, false,
                i + 1 < tags_.size() && tags_[i + 1].range.begin == limit && is_clear_from(i + 1)};
    }

    // Whether the line is clear from its start to the end of this tag.
    [[nodiscard]] bool is_clear_through(std::size_t i) const {
        const Tag& tag = tags_[i];
        if (opens_one_line_value(tags_, tag, text_)) return false;
        return left_[is_let_tag(tag, Tag::end) ? tag.partner : i].is_clear;
    }

    // Whether the line is clear from the start of this tag to its end.
    [[nodiscard]] bool is_clear_from(std::size_t i) const {
        const Tag& tag = tags_[i];
        return right_[is_let_tag(tag, Tag::opening) ? tag.partner : i].is_clear;
    }

    std::span<Tag> tags_;
    std::string_view text_;
    std::vector<Side> left_;
    std::vector<Side> right_;
};

}  // namespace

void take_lines(std::span<Tag> tags, std::string_view text) {
    const Lines lines(tags, text);
    for (std::size_t i = 0; i < tags.size(); ++i) lines.take(i);
}

}  // namespace sennit::grammar::curv
