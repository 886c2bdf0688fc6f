#include "grammar/curv/sections.hpp"

#include <algorithm>
#include <vector>

#include "grammar/curv/outline.hpp"
#include "vm/text/view.hpp"

namespace sennit::grammar::curv {
namespace {

// A tag's code was complete before its section was read, so its nodes are changed afterwards.
Node& editable(const Node& node) {
    return const_cast<Node&>(node);
}

// Whether all that `code` writes is its section's text, as it is.
bool writes_only(const Node& code, const Node& body) {
    const Node* node = &code;
    while (node != nullptr && node != &body) {
        if (node->kind == Kind::conditional && node->children.size() != 2) return false;
        node = after_head(*node);
    }
    return node != nullptr;
}

// The text from one tag of a section to the next, or the whole template.
struct Part {
    const Tag* tag = nullptr;  // That starts it.
    std::size_t height = 0;    // Of the tree's stack, below its segments.
    bool ends_lines = true;    // What it writes is sure to be empty, or to end with a line break.
};

struct Section {
    const Tag* opening;
    Node* substitution;  // The opening's.
    Part outer;
    bool ends_lines;                         // So does each part that is finished.
    std::vector<const Node*> branches = {};  // What `${else}` tags add to the last `if`.
    const Node* separator = nullptr;
};

class Folder {
  public:
    explicit Folder(peg::Parse& parse) : parse_(parse), tree_(parse.tree()) {}

    // Keeps only what lies in `kept`, if it is text.
    void add_segment(Node& segment, Range kept) {
        if (segment.kind == Kind::text) return add_text(segment, kept);
        part_.ends_lines = part_.ends_lines && segment.kind == Kind::block && segment.flag;
        tree_.push(segment);
    }

    void add_tag(const Tag& tag, Node& substitution) {
        if (tag.role == Tag::let) return tree_.push(editable(substitution[0]));
        if (tag.role == Tag::opening) {
            open_.push_back({&tag, &substitution, part_, writes_only(substitution[0], *tag.body)});
        } else {
            finish_part(tag);
        }
        if (tag.role == Tag::end) return close(tag);
        if (tag.role == Tag::otherwise && !substitution.children.empty())
            open_.back().branches.push_back(substitution.children[0]);
        part_ = {&tag, tree_.height()};
    }

  private:
    void add_text(const Node& text, Range kept) {
        std::string_view last;
        for (const std::string_view piece : text.pieces) {
            const peg::Iterator first = std::max(piece.data(), parse_.begin() + kept.begin);
            const peg::Iterator end =
                std::min(piece.data() + piece.size(), parse_.begin() + kept.end);
            if (first < end) tree_.add_piece(last = text::between(first, end));
        }
        if (last.empty()) return;
        part_.ends_lines = last.ends_with('\n');
        tree_.finish_text(
            {std::max(text.range.begin, kept.begin), std::min(text.range.end, kept.end)});
    }

    void finish_part(const Tag& next) {
        Section& section = open_.back();
        section.ends_lines = section.ends_lines && part_.ends_lines;
        const Range range{part_.tag->range.end, next.range.begin};
        tree_.reduce(Kind::string, range, tree_.height() - part_.height);
        const Node& literal = tree_.pop();
        if (part_.tag->role == Tag::otherwise) {
            section.branches.push_back(&literal);
        } else if (part_.tag->role == Tag::between) {
            section.separator = &literal;
        } else {
            *section.opening->body = literal;
        }
    }

    void close(const Tag& end) {
        const Section section = std::move(open_.back());
        open_.pop_back();
        part_ = section.outer;
        Node& substitution = *section.substitution;
        Node& code = editable(substitution[0]);
        const Node* choice = last_if(code, *section.opening->body);
        if (!section.branches.empty()) add_branches(editable(*choice), section.branches);
        if (section.separator != nullptr)
            add_separator(editable(*first_for(code)), choice, *section.separator);
        if (end.of_let_section) return tree_.push(code);

        // A block adds a final line break where one is lacking. Most sections need no such help.
        if (end.has_line && !section.ends_lines) {
            substitution.kind = Kind::block;
            substitution.flag = true;
        }
        part_.ends_lines = part_.ends_lines && (end.has_line || section.ends_lines);
        tree_.push(substitution);
    }

    void add_branches(Node& choice, std::span<const Node* const> branches) {
        std::vector<const Node*> all(choice.children.begin(), choice.children.end());
        all.insert(all.end(), branches.begin(), branches.end());
        choice.children = tree_.arena().copy<const Node*>(all);
    }

    // It goes after the heads that decide whether a body runs, but outside any filter.
    void add_separator(Node& loop, const Node* choice, const Node& separator) {
        const Node* body = &loop;
        while (body != choice && after_head(*body) != nullptr) body = after_head(*body);
        tree_.push(*tree_.arena().make(*body));
        tree_.push(editable(separator));
        tree_.reduce(Kind::between, separator.range, 2);
        editable(*body) = tree_.pop();
        loop.flag = true;
    }

    peg::Parse& parse_;
    peg::TreeBuilder& tree_;
    Part part_;
    std::vector<Section> open_;
};

}  // namespace

void fold_sections(peg::Parse& parse, std::span<Tag> tags) {
    if (tags.empty()) return;
    take_lines(tags, parse.rest(parse.begin()));
    const std::vector<Node*> segments = parse.tree().take_all();
    Folder folder(parse);
    std::uint32_t kept_from = 0;
    for (std::size_t i = 0; i < segments.size(); ++i) {
        if (tags.empty() || tags.front().segment != i) {
            const std::uint32_t kept_to =
                tags.empty() ? parse.offset(parse.end()) : tags.front().taken.begin;
            folder.add_segment(*segments[i], {kept_from, kept_to});
            continue;
        }
        folder.add_tag(tags.front(), *segments[i]);
        kept_from = tags.front().taken.end;
        tags = tags.subspan(1);
    }
}

}  // namespace sennit::grammar::curv
