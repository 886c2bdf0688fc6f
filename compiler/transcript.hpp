// The REPL's memory: the source of each entry that defined or changed something.
//
// Programs are pure, so running those again restores the state. They become the start of one list
// comprehension, `[local include {f x = ...}; (n := n + 1); ...]`, whose elements are the values
// to show. Each phrase keeps its lines and columns, so an error can be traced to what was typed.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/source.hpp"

namespace sennit::compiler {

// What errors call the entry in hand.
inline constexpr const char* entry_name = "<repl>";

class Transcript {
  public:
    // Adds an entry, and returns whether later ones could depend on it.
    // Throws Exception if it does not parse.
    bool add(std::string_view entry, bool strict);

    [[nodiscard]] std::string program() const { return "[\n" + phrases_ + "()]"; }
    // An error in `program`, with its positions in the entries as they were typed.
    [[nodiscard]] Error as_typed(Error error) const;

  private:
    // Where a line of the program came from.
    struct Origin {
        std::size_t entry = 0;
        std::uint32_t line = 0;  // 0 for a line that nobody typed.
        std::string text;
    };

    void add_phrase(const grammar::Source& source, grammar::Range range, std::string_view opener,
                    std::string_view closer);
    void relocate(Position& position) const;

    std::string phrases_;
    std::vector<Origin> origins_ = {{}};
    std::size_t entries_ = 0;
};

}  // namespace sennit::compiler
