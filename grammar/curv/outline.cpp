#include "grammar/curv/outline.hpp"

#include <algorithm>
#include <array>

#include "grammar/curv/curv.hpp"
#include "grammar/formatting.hpp"

namespace sennit::grammar::curv {
namespace {

constexpr peg::Bracket section_marks{"${", "${end}", "section"};

}  // namespace

const Node* after_head(const Node& node) {
    if (node.kind == Kind::for_loop) return node.children[2];
    const bool is_head =
        node.kind == Kind::conditional || node.kind == Kind::let_in || node.kind == Kind::do_in;
    return is_head ? node.children.back() : nullptr;
}

const Node* first_for(const Node& code) {
    const Node* node = &code;
    while (node->kind == Kind::let_in) node = after_head(*node);
    return node->kind == Kind::for_loop ? node : nullptr;
}

const Node* last_if(const Node& code, const Node& body) {
    for (const Node* node = &code; !node->children.empty();) {
        const Node* head_end = after_head(*node);
        const Node* next = head_end != nullptr ? head_end : node->children.back();
        if (next == &body) {
            const bool lacks_else = node->children.size() % 2 == 0;
            return node->kind == Kind::conditional && lacks_else ? node : nullptr;
        }
        node = next;
    }
    return nullptr;
}

bool is_foreign_end(std::string_view name) {
    constexpr std::array names = {"endfor",   "endif",     "endlet",  "endset",
                                  "endmacro", "endfilter", "endcall", "endblock",
                                  "end_for",  "end_if",    "fi"};
    return std::find(names.begin(), names.end(), name) != names.end();
}

void Outline::add(Tag tag) {
    tag.range = parse_.tree().top().range;
    tag.segment = parse_.tree().height() - 1;
    if (tag.role == Tag::opening) open(tag);
    if (tag.role == Tag::otherwise) add_else(tag);
    if (tag.role == Tag::between) add_between(tag);
    if (tag.role == Tag::end) close(tag);
    tags_.push_back(tag);
}

std::span<Tag> Outline::finish() {
    if (!is_in_section()) return tags_;
    refuse_misspelt_end();
    const Tag& opening = tags_[open_.back().opening];
    const bool has_ends =
        std::any_of(tags_.begin() + static_cast<std::ptrdiff_t>(open_.back().opening), tags_.end(),
                    [](const Tag& tag) { return tag.role == Tag::end; });
    parse_.fail(opening.range, "this section has no `${end}` before the end of the file",
                has_ends ? "each `${end}` closes the nearest open section, so the one that is "
                           "missing may be of a section within this one"
                         : "code that stops where a body is due opens a section: put `${end}` "
                           "after its text, or finish the code");
}

void Outline::open(Tag& tag) {
    parse_.descend(parse_.begin() + tag.range.begin);
    const Node& code = parse_.tree().top()[0];
    tag.of_let_section = code.kind == Kind::let_rest;
    open_.push_back(
        {tags_.size(), last_if(code, *tag.body) != nullptr, first_for(code) != nullptr});
}

void Outline::close(Tag& tag) {
    parse_.ascend();
    tag.partner = open_.back().opening;
    open_.pop_back();
    tags_[tag.partner].partner = tags_.size();
    tag.of_let_section = tags_[tag.partner].of_let_section;
}

void Outline::add_else(const Tag& tag) {
    if (!is_in_section()) {
        parse_.fail(tag.range, "this `else` is in no section",
                    "`${if (condition)}` opens one, if the whole condition is in its parentheses "
                    "and nothing follows them");
    }
    Section& section = open_.back();
    if (section.has_else) {
        fail(tag.range, "this section has had its last `${else}`",
             "write `${else if (condition)}` for the earlier one, or close an inner section with "
             "`${end}`");
    }
    if (!section.takes_else) {
        fail(tag.range, "`else` needs a section whose last head is an `if`",
             section.takes_between ? "close this loop with `${end}` first; for an empty list, test "
                                     "`${if (list == [])}`"
                                   : "close this section with `${end}` first");
    }
    section.has_else = parse_.tree().top().children.empty();
    section.takes_else = !section.has_else;
}

void Outline::add_between(const Tag& tag) {
    Section& section = open_.back();
    if (!section.takes_between) {
        fail(tag.range, "`${between}` needs a section whose first head is a `for`",
             "close this section with `${end}` first, or put the heads in one tag, as in "
             "`${for (x in list) if (condition)}`; for an input of that name, write `$between`");
    }
    if (section.has_between)
        fail(tag.range, "this section has had its `${between}`", "a loop has one separator");
    section.has_between = true;
}

void Outline::fail(Range where, std::string_view message, std::string_view hint) const {
    refuse_misspelt_end();
    parse_.fail_inside({&section_marks, tags_[open_.back().opening].range}, where, message, hint);
}

// Such a name may well be an input, so it is blamed only once the sections have gone wrong.
void Outline::refuse_misspelt_end() const {
    std::vector<const Tag*> openings;
    auto tag = tags_.begin() + static_cast<std::ptrdiff_t>(open_.front().opening);
    const std::span<Node*> segments = parse_.tree().above(0);
    for (std::size_t i = tag->segment; i < segments.size(); ++i) {
        if (tag != tags_.end() && tag->segment == i) {
            if (tag->role == Tag::opening) openings.push_back(&*tag);
            if (tag->role == Tag::end) openings.pop_back();
            ++tag;
            continue;
        }
        const Node& segment = *segments[i];
        if (segment.children.empty() || segment[0].kind != Kind::name) continue;
        const std::string_view name = segment[0].name;
        // A bare `$end` is likelier to be an input, unless its own section never closed.
        const bool is_unclosed = openings.back()->partner == 0;
        const bool is_doubtful = name == "end" || name == "END" || name == "done";
        if (is_doubtful ? !is_unclosed : !is_foreign_end(name)) continue;
        parse_.fail_inside(
            {&section_marks, openings.back()->range}, segment.range,
            fmt::format("this reads an input called `{}`, and closes no section", name),
            "every section ends with `${end}`");
    }
}

}  // namespace sennit::grammar::curv
