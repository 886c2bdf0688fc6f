// The tags of a template, checked as they are read: each must fit the section that is open.
#pragma once

#include <span>
#include <vector>

#include "grammar/curv/tags.hpp"
#include "grammar/peg/parse.hpp"

namespace sennit::grammar::curv {

// What follows a head such as `for (x in xs)` or `if (c)`. Null if the node is no head.
const Node* after_head(const Node& node);
// The `for` that `code` starts with, after any `let ... in`, which `${between}` divides. May be
// null.
const Node* first_for(const Node& code);
// The `if` that `body` directly follows in `code`, which `${else}` extends. May be null.
const Node* last_if(const Node& code, const Node& body);

class Outline {
  public:
    explicit Outline(peg::Parse& parse) : parse_(parse) {}

    [[nodiscard]] bool is_in_section() const { return !open_.empty(); }
    // Whether `${else}` may come next.
    [[nodiscard]] bool takes_else() const { return is_in_section() && open_.back().takes_else; }

    // The tag's substitution is the node that was built last.
    void add(Tag tag);
    // At the end of the template. Fails if a section is still open.
    std::span<Tag> finish();

  private:
    struct Section {
        std::size_t opening;  // Among the tags.
        bool takes_else;
        bool takes_between;
        bool has_else = false;
        bool has_between = false;
    };

    void open(Tag& tag);
    void close(Tag& tag);
    void add_else(const Tag& tag);
    void add_between(const Tag& tag);
    [[noreturn]] void fail(Range where, std::string_view message, std::string_view hint) const;
    void refuse_misspelt_end() const;

    peg::Parse& parse_;
    std::vector<Tag> tags_;
    std::vector<Section> open_;
};

}  // namespace sennit::grammar::curv
