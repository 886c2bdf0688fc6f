// Follows the text of one literal, through its branches, loops and nested literals, and gives each
// insertion its place. Under `sql`:
//
//     "name = '$x' and id = $y"      `x` becomes a WritePlaced in single quotes; `y` is left alone
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "compiler/analysis/diagnostics.hpp"
#include "compiler/escaping/paths.hpp"
#include "compiler/escaping/provenance.hpp"

namespace sennit::compiler {

// What the literals of a program leave for its run to do.
struct Findings {
    bool needs_following = false;  // Some place cannot be known when compiling.
    bool needs_listing = false;    // Text with unlisted insertions may land where they matter.
    bool has_text_in_tag = false;  // Such text may land among a tag's attributes.
    bool has_text_in_address = false;
    bool has_script_text = false;  // Trusted text starts with `javascript:`.
};

class Follower {
  public:
    struct Shared {
        Unit& unit;
        Provenance& provenance;
        Diagnostics& diagnostics;
        Findings& findings;
    };
    enum class Task {
        place,
        probe,  // Only find out whether any insertion would need a place.
    };

    Follower(Shared shared, const File& file, text::Escape mode, Task task)
        : shared_(shared), file_(file), mode_(mode), task_(task) {}

    // `text` is a Literal, a Text or a Concat. It is taken to come after `start`.
    Paths follow(Term*& text, std::string_view start = {});

  private:
    // The parts of one literal that make up the start of an address, such as `$scheme://`.
    struct Address {
        std::size_t first_part;
        text::Site site;
        bool is_split = false;  // More than one part may spell its scheme.
    };

    void write(Term*& term, Paths& paths);
    void write_text(const Text& text, Paths& paths);
    void write_parts(Terms parts, Paths& paths);
    void write_branches(Conditional& choice, Paths& paths);
    void write_loop(const Term& loop, Term*& body, Paths& paths);
    void write_operands(Concat& concat, Paths& paths);
    void write_value(Term*& value, Paths& paths, bool can_be_placed = true);

    void place(Term*& value, text::Site site, Provenance::Sources sources, bool can_be_placed);
    void note_split_scheme();
    void join_address(const Address& address, Terms parts, std::size_t last, std::size_t size);
    void note_fork(const Paths& paths);

    Shared shared_;
    const File& file_;
    text::Escape mode_;
    Task task_;
    // While a loop's paths are being worked out, its body is followed with no effect.
    bool is_rehearsal_ = false;
    std::unordered_map<const Term*, Paths> loops_;  // All the paths that reach each one's body.
    std::unordered_set<const Term*> warned_forks_;
    Address* address_ = nullptr;   // The one that is being written.
    std::size_t scheme_size_ = 0;  // Of the last Text: its bytes that may continue a scheme.
};

}  // namespace sennit::compiler
